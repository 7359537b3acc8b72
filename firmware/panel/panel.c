#include "panel/panel.h"

#include "common/link.h"
#include "common/uart.h"
#include "panel/classic.h"
#include "panel/commands.h"
#include "panel/player.h"
#include "panel/store.h"

STATE_VARIABLE(FAST_RAM, PanelState, panel_state);
STATE_VARIABLE(FAST_RAM, DisplayState, display_state);

static const ROM uint8_t greeting[LINK_GREETING_SIZE] = {
    LINK_VERSION,
    LINK_BOARD_PANEL,
    LINK_WORD_BYTES(PANEL_SIDE),
    LINK_WORD_BYTES(PANEL_SIDE),
    LINK_WORD_BYTES(PANEL_MAX_FRAMES *PANEL_PICTURE_BYTES),
    LINK_WORD_BYTES(PANEL_PICTURE_BYTES),
    1 << LINK_RATE_9600 | 1 << LINK_RATE_19200 | 1 << LINK_RATE_57600,
};

void panel_init(void)
{
    PANEL.scans_seen = DISPLAY.scans;
    link_init(greeting);
    store_init();
    classic_init();
    player_use_default_timing();
    player_start(PANEL_MODE_STILL);
}

static void receive(void)
{
    uint8_t byte;

    LINK.quiet_ticks = 0;
#ifdef LINK_FAST_PAYLOAD
    if (LINK.phase == LINK_IN_PAYLOAD) {
        link_take_payload();
        if (uart_waiting() == 0)
            return;
    }
#endif
    byte = uart_take();
    if (LINK_IS_IDLE && classic_feed(byte))
        return;
    if (link_feed(byte) && link_dispatch()) {
        link_finish(commands_run());
        /* In a stream there may be no idle moment before the next picture replaces this one. */
        player_work();
    }
}

void panel_poll(void)
{
    if (PANEL.scans_seen != DISPLAY.scans) {
        PANEL.scans_seen++;
        link_tick();
        /* An upload that was cut off must not hold its slots for ever. */
        if (LINK.session_ticks == 0)
            STORE.staged.count = 0;
        classic_tick();
        player_tick();
    }
    if (uart_waiting() != 0)
        receive();
    else
        player_work();
}
