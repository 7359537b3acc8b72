/* The functions that the table of effects is made of. */
#pragma once

#include "marquee/scene.h"

/* moving_effects.c: the text, or strips of it, move. */
DwStepCounter dw_scroll_steps, dw_slice_steps, dw_height_steps, dw_rain_steps, dw_bounce_steps;
DwEffectPainter dw_paint_scroll, dw_paint_slice, dw_paint_comb, dw_paint_grow, dw_paint_unfold,
    dw_paint_rain, dw_paint_bounce;

/* uncovering_effects.c: the text stands, and its dots come and go. */
#define DW_BLINK_STEP_MS 20
DwStepCounter dw_blink_steps, dw_column_steps, dw_corner_steps, dw_whole_turn_steps, dw_fade_steps;
DwEffectPainter dw_paint_blink, dw_paint_uncovering, dw_paint_fade, dw_paint_laser;
DwDotTurn dw_wipe_turn, dw_open_turn, dw_close_turn, dw_blinds_turn, dw_dissolve_turn,
    dw_curtain_turn, dw_diagonal_turn, dw_diamond_turn, dw_clock_turn, dw_checker_turn;

/* letter_effects.c: each letter has its own time. Their detail is a DwLetterWay. */
typedef struct DwLetterWay DwLetterWay;
extern const DwLetterWay dw_typewriter_way, dw_drop_way, dw_fly_way, dw_wave_way, dw_scatter_way;
DwStepCounter dw_letter_steps;
DwEffectPainter dw_paint_letters;

/* sprite_effects.c: a figure crosses the sign. Their detail is a DwSprite. */
typedef struct DwSprite DwSprite;
extern const DwSprite dw_muncher_sprite, dw_rocket_sprite, dw_walker_sprite;
DwStepCounter dw_sprite_steps;
DwEffectPainter dw_paint_sprite;
