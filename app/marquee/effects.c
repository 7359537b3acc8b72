#include "marquee/effects.h"

#include "marquee/painters.h"

static int no_steps(const DwEffect *effect, const DwScene *scene)
{
    return 0;
}

#define SCROLL(right, down)                                                                        \
    .count_steps = dw_scroll_steps, dw_paint_scroll, .dx = (right), .dy = (down)
#define UNCOVER(steps, turn) .count_steps = (steps), dw_paint_uncovering, (turn)
#define LETTERS(way) .count_steps = dw_letter_steps, dw_paint_letters, .detail = &(way)
#define SPRITE(sprite) .count_steps = dw_sprite_steps, dw_paint_sprite, .detail = &(sprite)
#define OTHER(steps, painter) .count_steps = (steps), (painter)

#define FIRST_EFFECTS(ROW)                                                                         \
    ROW("still", N_("Still"), OTHER(no_steps, NULL))                                               \
    ROW("blink", N_("Blink"), OTHER(dw_blink_steps, dw_paint_blink),                               \
        .fixed_step_ms = DW_BLINK_STEP_MS)                                                         \
    ROW("shift-left", N_("Scroll Left"), SCROLL(-1, 0))                                            \
    ROW("shift-right", N_("Scroll Right"), SCROLL(1, 0))                                           \
    ROW("shift-up", N_("Scroll Up"), SCROLL(0, -1))                                                \
    ROW("shift-down", N_("Scroll Down"), SCROLL(0, 1))                                             \
    ROW("shift-up-left", N_("Scroll Up and Left"), SCROLL(-1, -1))                                 \
    ROW("shift-up-right", N_("Scroll Up and Right"), SCROLL(1, -1))                                \
    ROW("shift-down-left", N_("Scroll Down and Left"), SCROLL(-1, 1))                              \
    ROW("shift-down-right", N_("Scroll Down and Right"), SCROLL(1, 1))                             \
    ROW("typewriter", N_("Typewriter"), LETTERS(dw_typewriter_way))                                \
    ROW("wipe", N_("Wipe"), UNCOVER(dw_column_steps, dw_wipe_turn))                                \
    ROW("open", N_("Open From the Centre"), UNCOVER(dw_column_steps, dw_open_turn))                \
    ROW("close", N_("Close to the Centre"), UNCOVER(dw_column_steps, dw_close_turn))               \
    ROW("blinds", N_("Blinds"), UNCOVER(dw_column_steps, dw_blinds_turn))                          \
    ROW("dissolve", N_("Dissolve"), UNCOVER(dw_whole_turn_steps, dw_dissolve_turn))                \
    ROW("slice", N_("Slice"), OTHER(dw_slice_steps, dw_paint_slice))                               \
    ROW("grow", N_("Grow"), OTHER(dw_height_steps, dw_paint_grow))                                 \
    ROW("fade", N_("Fade"), OTHER(dw_fade_steps, dw_paint_fade))

/* Format version 1 lacks these. */
#define NEW_EFFECTS(ROW)                                                                           \
    ROW("curtain", N_("Curtain"), UNCOVER(dw_corner_steps, dw_curtain_turn))                       \
    ROW("diagonal", N_("Diagonal Wipe"), UNCOVER(dw_corner_steps, dw_diagonal_turn))               \
    ROW("diamond", N_("Diamond"), UNCOVER(dw_whole_turn_steps, dw_diamond_turn))                   \
    ROW("clock", N_("Clock Hand"), UNCOVER(dw_whole_turn_steps, dw_clock_turn))                    \
    ROW("checker", N_("Chessboard"), UNCOVER(dw_whole_turn_steps, dw_checker_turn))                \
    ROW("laser", N_("Laser"), OTHER(dw_column_steps, dw_paint_laser), dw_wipe_turn)                \
    ROW("comb", N_("Comb"), OTHER(dw_height_steps, dw_paint_comb))                                 \
    ROW("rain", N_("Rain"), OTHER(dw_rain_steps, dw_paint_rain))                                   \
    ROW("unfold", N_("Unfold"), OTHER(dw_height_steps, dw_paint_unfold))                           \
    ROW("bounce", N_("Bounce"), OTHER(dw_bounce_steps, dw_paint_bounce))                           \
    ROW("drop", N_("Letters Drop"), LETTERS(dw_drop_way))                                          \
    ROW("fly", N_("Letters Fly"), LETTERS(dw_fly_way))                                             \
    ROW("wave", N_("Letters Wave"), LETTERS(dw_wave_way))                                          \
    ROW("scatter", N_("Letters Scatter"), LETTERS(dw_scatter_way))                                 \
    ROW("muncher", N_("Muncher"), SPRITE(dw_muncher_sprite))                                       \
    ROW("rocket", N_("Rocket"), SPRITE(dw_rocket_sprite))                                          \
    ROW("walker", N_("Walker"), SPRITE(dw_walker_sprite))

#define WHOLE_ROW(...) {__VA_ARGS__},
#define NAME_ONLY(name, ...) name,

const DwEffect dw_effects[] = {FIRST_EFFECTS(WHOLE_ROW) NEW_EFFECTS(WHOLE_ROW){0}};
const char *const dw_effect_names[] = {FIRST_EFFECTS(NAME_ONLY) NEW_EFFECTS(NAME_ONLY) NULL};

const DwEffect *dw_effect_find(const char *name)
{
    return &dw_effects[MAX(dw_name_index(dw_effect_names, name), 0)];
}

bool dw_effect_is_new(const char *name)
{
    return dw_name_index((const char *const[]){NEW_EFFECTS(NAME_ONLY) NULL}, name) >= 0;
}
