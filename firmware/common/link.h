/* The board's side of the link: framing, sessions and repeats. It knows no board's commands. */
#pragma once

#include "common/link_protocol.h"
#include "common/target.h"

/* A chip with no external RAM builds with -DLINK_RAM=FAST_RAM. */
#ifndef LINK_RAM
#define LINK_RAM FAR_RAM
#endif

typedef struct {
    /* Assembly relies on the order of these five. */
    LINK_RAM uint8_t *next;
    uint16_t room;
    uint8_t crc_high;
    uint8_t crc_low;
    uint8_t mask;

    uint8_t phase;
    uint8_t header[LINK_REQUEST_HEADER];
    /* Where the next payload goes. A board may point it elsewhere between frames. */
    LINK_RAM uint8_t *payload;
    const ROM uint8_t *greeting;
    uint8_t session_ticks;
    uint8_t last_sequence;
    uint8_t last_status;
    /* Ticks since the last byte, up to 255. */
    uint8_t quiet_ticks;
} LinkState;

extern STATE_VARIABLE(FAST_RAM, LinkState, link_state);
#define LINK STATE(link_state)

#define LINK_COMMAND (LINK.header[1])
#define LINK_ARGUMENT (LINK.header[2])
#define LINK_TICKS(ms) ((ms) / LINK_TICK_MS)

enum {
    LINK_BETWEEN_FRAMES,
    LINK_DAMAGED,
    LINK_IN_HEADER,
    LINK_IN_PAYLOAD = LINK_IN_HEADER + LINK_REQUEST_HEADER,
    /* A full payload leaves no room for the CRC, which is checked without being stored. */
    LINK_IN_LAST_SPILL = LINK_IN_PAYLOAD + LINK_CRC_SIZE,
};

/* Whether the next byte may be a classic command. */
#define LINK_IS_IDLE (LINK.phase == LINK_BETWEEN_FRAMES && LINK.session_ticks == 0)

/* This many new bytes mean that the host has stopped waiting for our reply. */
#define LINK_IS_TALKED_OVER (uart_waiting() >= 4)

/* The caller sets LINK.payload too, to as many bytes as the greeting promises. */
void link_init(const ROM uint8_t *greeting);
void link_tick(void);
/* True when the byte ends a sound frame; call link_dispatch() then. */
bool link_feed(uint8_t byte);
/* Answers what the link can. True for a new board command: run it, then call link_finish(). */
bool link_dispatch(void);
uint16_t link_payload_length(void);
void link_finish(uint8_t status);
/* In place of link_finish(), for a command that only reads: a repeat of it runs again. */
void link_reply_begin(void);
void link_reply_put(uint8_t byte);
void link_reply_end(void);

#ifdef LINK_FAST_PAYLOAD
/* Does the work of link_feed() for the payload bytes that are waiting, in a third of the time. */
void link_take_payload(void);
#endif
