#include "panel/player.h"

#include "panel/store.h"

#define WRAP(dots) ((uint8_t)(dots) & (PANEL_SIDE - 1))

STATE_VARIABLE(PAGED_RAM, PlayerState, player_state);

void player_use_default_timing(void)
{
    PLAYER.step_ms = PANEL_DEFAULT_STEP_MS;
    PLAYER.on_ms = PANEL_DEFAULT_ON_MS;
    PLAYER.off_ms = PANEL_DEFAULT_OFF_MS;
}

void player_rewind(void)
{
    PLAYER.frame = 0;
    PLAYER.frame_elapsed = 0;
    PLAYER.stale = true;
    /* A roll under way may be reading a slot that has just been given up. */
    STORE.scratch = NO_SLOT;
}

void player_start(uint8_t mode)
{
    PLAYER.mode = mode;
    PLAYER.steps = 0;
    PLAYER.step_elapsed = 0;
    player_rewind();
}

void player_freeze(void)
{
    if (STORE.stored.count == 0)
        return;
    store_single(STORE.stored.slots[PLAYER.frame]);
    player_start(PLAYER.mode == PANEL_MODE_OFF ? PANEL_MODE_OFF : PANEL_MODE_STILL);
}

static void advance_frame(void)
{
    uint16_t elapsed = PLAYER.frame_elapsed + LINK_TICK_MS;

    while (elapsed >= STORE.stored.durations[PLAYER.frame]) {
        elapsed -= STORE.stored.durations[PLAYER.frame];
        if (++PLAYER.frame == STORE.stored.count)
            PLAYER.frame = 0;
        PLAYER.stale = true;
    }
    PLAYER.frame_elapsed = elapsed;
}

static void advance_mode(void)
{
    uint16_t elapsed = PLAYER.step_elapsed + LINK_TICK_MS;

    for (;;) {
        uint16_t period = PLAYER.step_ms;
        if (PLAYER.mode == PANEL_MODE_BLINK)
            period = (PLAYER.steps & 1) ? PLAYER.off_ms : PLAYER.on_ms;
        if (elapsed < period)
            break;
        elapsed -= period;
        PLAYER.steps++;
        PLAYER.stale = true;
    }
    PLAYER.step_elapsed = elapsed;
}

void player_tick(void)
{
    if (STORE.stored.count > 1)
        advance_frame();
    if (PLAYER.mode != PANEL_MODE_STILL && PLAYER.mode != PANEL_MODE_OFF)
        advance_mode();
}

static void begin_roll(uint8_t source, uint8_t top)
{
    /* Waiting for the scan keeps a vertical shift within two spare slots. */
    if (DISPLAY.slot != DISPLAY.next_slot)
        return;
    STORE.scratch = store_find_free();
    PLAYER.stale = STORE.scratch == NO_SLOT;
    PLAYER.roll_source = source;
    PLAYER.roll_top = top;
    PLAYER.roll_column = 0;
}

static void continue_roll(void)
{
    picture_roll_column(STORE.scratch, PLAYER.roll_source, PLAYER.roll_column, PLAYER.roll_top);
    if (++PLAYER.roll_column == PANEL_SIDE) {
        display_present(STORE.scratch, 0);
        STORE.scratch = NO_SLOT;
    }
}

static void refresh(void)
{
    uint8_t mode = PLAYER.mode;
    uint8_t slot = STORE.stored.slots[PLAYER.frame];
    uint8_t moved = WRAP(PLAYER.steps);

    if (mode == PANEL_MODE_SHIFT_RIGHT || mode == PANEL_MODE_SHIFT_DOWN)
        moved = WRAP(PANEL_SIDE - moved);
    if (mode == PANEL_MODE_BLINK) {
        if (moved & 1)
            slot = NO_SLOT;
        moved = 0;
    }
    if (mode == PANEL_MODE_OFF || STORE.stored.count == 0) {
        slot = NO_SLOT;
        moved = 0;
    }

    if (moved != 0 && mode >= PANEL_MODE_SHIFT_UP) {
        begin_roll(slot, moved);
    } else {
        display_present(slot, moved);
        PLAYER.stale = false;
    }
}

void player_work(void)
{
    if (STORE.scratch != NO_SLOT)
        continue_roll();
    else if (PLAYER.stale)
        refresh();
}
