/* Plays the stored animation in its mode: the firmware's twin of app/playback. */
#pragma once

#include "common/target.h"

typedef struct {
    uint8_t mode;
    uint16_t step_ms;
    uint16_t on_ms;
    uint16_t off_ms;

    uint8_t frame;
    uint16_t frame_elapsed;
    /* Dots shifted so far; in a blink, odd while dark. */
    uint8_t steps;
    uint16_t step_elapsed;

    /* The display is behind the fields above. */
    bool stale;
    uint8_t roll_source;
    uint8_t roll_top;
    uint8_t roll_column;
} PlayerState;

extern STATE_VARIABLE(PAGED_RAM, PlayerState, player_state);
#define PLAYER STATE(player_state)

void player_use_default_timing(void);
/* Starts the animation and the mode from time 0. */
void player_start(uint8_t mode);
/* Goes to the first frame of a new animation; the mode keeps its beat. */
void player_rewind(void);
/* Drops all but the present frame, to make room. */
void player_freeze(void);
void player_tick(void);
/* Does a short piece of the work of bringing the display up to date. */
void player_work(void);
