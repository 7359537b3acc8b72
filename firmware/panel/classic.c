#include "panel/classic.h"

#include "common/link.h"
#include "panel/player.h"
#include "panel/store.h"

STATE_VARIABLE(PAGED_RAM, ClassicState, classic_state);

static const ROM uint8_t modes[] = {
    [CLASSIC_DARK] = PANEL_MODE_OFF,
    [CLASSIC_STILL] = PANEL_MODE_STILL,
    [CLASSIC_BLINK] = PANEL_MODE_BLINK,
    [CLASSIC_SHIFT_LEFT] = PANEL_MODE_SHIFT_LEFT,
};

void classic_init(void)
{
    CLASSIC.in_picture = false;
    CLASSIC.held = 0;
}

static void obey_held_mode(void)
{
    if (CLASSIC.held != 0 && STORE.stored.count != 0) {
        player_use_default_timing();
        player_start(modes[CLASSIC.held]);
    }
    CLASSIC.held = 0;
}

static void take_picture_byte(PAGED_RAM uint8_t byte)
{
    LINK.payload[CLASSIC_OFFSET(CLASSIC.received)] = byte;
    if (++CLASSIC.received != PANEL_PICTURE_BYTES)
        return;

    CLASSIC.in_picture = false;
    /* With the other frames given up, a new inbox is sure to be found. */
    STORE.staged.count = 0;
    store_single(STORE.inbox);
    store_swap_inbox(store_find_free());
    player_start(PLAYER.mode);
}

bool classic_feed(uint8_t byte)
{
    if (CLASSIC.in_picture) {
        take_picture_byte(byte);
        return true;
    }

    /* A "mode" with a frame's body right behind it was that frame's start byte. */
    if (byte >= LINK_ESCAPE)
        CLASSIC.held = 0;
    obey_held_mode();
    if (byte > CLASSIC_SHIFT_LEFT)
        return false;

    CLASSIC.held = byte;
    CLASSIC.in_picture = byte == CLASSIC_PICTURE;
    CLASSIC.received = 0;
    return true;
}

void classic_tick(void)
{
    if (LINK.quiet_ticks == LINK_TICKS(CLASSIC_HOLD_MS))
        obey_held_mode();
    /* The original editor waits for a key before the first byte, so that wait has no limit. */
    if (LINK.quiet_ticks == LINK_TICKS(LINK_STALL_MS) && CLASSIC.received != 0)
        CLASSIC.in_picture = false;
}
