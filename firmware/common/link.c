#include "common/link.h"

#include "common/uart.h"

#define SEQUENCE (LINK.header[0])
#define CAPACITY LINK_WORD_AT(LINK.greeting + LINK_GREETING_PAYLOAD)

STATE_VARIABLE(FAST_RAM, LinkState, link_state);

void link_init(const ROM uint8_t *greeting)
{
    LINK.greeting = greeting;
    LINK.phase = LINK_BETWEEN_FRAMES;
    LINK.session_ticks = 0;
    LINK.quiet_ticks = 0;
    uart_set_rate(LINK_RATE_INITIAL);
}

static void add_to_crc(uint8_t byte)
{
    LINK_CRC_ADD(LINK.crc_high, LINK.crc_low, byte);
}

#ifdef LINK_WHILE_REPLYING
void LINK_WHILE_REPLYING(void);
#endif

static void put_wire(uint8_t byte)
{
#ifdef LINK_WHILE_REPLYING
    /* A reply at a slow rate outlasts a tick, so a board may name work that cannot wait. */
    LINK_WHILE_REPLYING();
#endif
    if (!LINK_IS_TALKED_OVER)
        uart_put(byte);
}

void link_reply_put(uint8_t byte)
{
    add_to_crc(byte);
    byte ^= LINK_SCRAMBLE;
    if (byte < LINK_FIRST_PLAIN) {
        put_wire(LINK_ESCAPE);
        byte ^= LINK_ESCAPE_FLIP;
    }
    put_wire(byte);
}

static void reply_begin(uint8_t status)
{
    LINK.crc_high = LINK_CRC_SEED;
    LINK.crc_low = LINK_CRC_SEED;
    put_wire(LINK_START);
    link_reply_put(SEQUENCE);
    link_reply_put(status);
}

void link_reply_end(void)
{
    link_reply_put(LINK.crc_high ^ 0xFF);
    /* That has moved the low half up, XORed with 0x1E; there is no stack to keep a copy on. */
    link_reply_put(LINK.crc_high ^ 0x1E ^ 0xFF);
    put_wire(LINK_END);
}

static void reply(uint8_t status)
{
    reply_begin(status);
    link_reply_end();
}

void link_reply_begin(void)
{
    /* Any number but this request's, and one that no later request will have. */
    LINK.last_sequence = SEQUENCE - 1;
    reply_begin(LINK_OK);
}

void link_finish(uint8_t status)
{
    LINK.last_sequence = SEQUENCE;
    LINK.last_status = status;
    reply(status);
}

uint16_t link_payload_length(void)
{
    return (uint16_t)(LINK.next - LINK.payload);
}

static void end_session(void)
{
    LINK.session_ticks = 0;
    uart_set_rate(LINK_RATE_INITIAL);
}

void link_tick(void)
{
    if (LINK.quiet_ticks != UINT8_MAX)
        LINK.quiet_ticks++;
    if (LINK.quiet_ticks == LINK_TICKS(LINK_STALL_MS))
        LINK.phase = LINK_BETWEEN_FRAMES;
    if (LINK.session_ticks != 0 && --LINK.session_ticks == 0)
        end_session();
}

static void greet(void)
{
    reply_begin(LINK_OK);
    for (uint8_t i = 0; i != LINK_GREETING_SIZE; i++)
        link_reply_put(LINK.greeting[i]);
    link_reply_end();
}

static bool offers_rate(uint8_t rate)
{
    return rate < LINK_RATE_COUNT && ((uint8_t)(LINK.greeting[LINK_GREETING_RATES] >> rate) & 1);
}

static void echo(void)
{
    LINK.last_sequence = SEQUENCE;
    reply_begin(LINK_OK);
    for (LINK_RAM uint8_t *byte = LINK.payload; byte != LINK.next; byte++)
        link_reply_put(*byte);
    link_reply_end();
}

bool link_dispatch(void)
{
    if (LINK.session_ticks != 0)
        LINK.session_ticks = LINK_TICKS(LINK_LAPSE_MS);

    if (LINK_COMMAND >= LINK_OK)
        return false;
    if (LINK_COMMAND == LINK_HELLO) {
        greet();
    } else if (LINK_COMMAND == LINK_OPEN && !offers_rate(LINK_ARGUMENT)) {
        reply(LINK_BAD_REQUEST);
    } else if (LINK_COMMAND == LINK_OPEN) {
        link_finish(LINK_OK);
        uart_set_rate(LINK_ARGUMENT);
        LINK.session_ticks = LINK_TICKS(LINK_LAPSE_MS);
    } else if (LINK.session_ticks == 0) {
        reply(LINK_NO_SESSION);
    } else if (LINK_COMMAND == LINK_PING) {
        echo();
    } else if (LINK_COMMAND == LINK_CLOSE) {
        reply(LINK_OK);
        end_session();
    } else if (SEQUENCE == LINK.last_sequence) {
        reply(LINK.last_status);
    } else {
        return true;
    }
    return false;
}

/* Checks the CRC, and leaves LINK.next at the end of the payload proper. */
static bool end_frame(void)
{
    uint8_t stored_crc = LINK_IN_LAST_SPILL - LINK.phase;

    if (LINK.phase < LINK_IN_PAYLOAD || LINK.crc_high != LINK_CRC_RESIDUE_HIGH ||
        LINK.crc_low != LINK_CRC_RESIDUE_LOW || (uint16_t)(LINK.next - LINK.payload) < stored_crc) {
        LINK.phase = LINK_DAMAGED;
        return false;
    }
    LINK.next -= stored_crc;
    LINK.phase = LINK_BETWEEN_FRAMES;
    return true;
}

static void begin_frame(void)
{
    LINK.phase = LINK_IN_HEADER;
    LINK.crc_high = LINK_CRC_SEED;
    LINK.crc_low = LINK_CRC_SEED;
    LINK.mask = LINK_SCRAMBLE;
    LINK.next = LINK.payload;
    LINK.room = CAPACITY;
}

static void take_body(uint8_t byte)
{
    byte ^= LINK.mask;
    LINK.mask = LINK_SCRAMBLE;
    if (LINK.phase < LINK_IN_PAYLOAD) {
        LINK.header[(uint8_t)(LINK.phase - LINK_IN_HEADER)] = byte;
        LINK.phase++;
    } else if (LINK.room != 0) {
        *LINK.next++ = byte;
        LINK.room--;
    } else if (LINK.phase != LINK_IN_LAST_SPILL) {
        LINK.phase++;
    } else {
        LINK.phase = LINK_DAMAGED;
    }
    add_to_crc(byte);
}

bool link_feed(uint8_t byte)
{
    LINK.quiet_ticks = 0;
    if (byte == LINK_START)
        begin_frame();
    else if (LINK.phase < LINK_IN_HEADER)
        return false;
    else if (byte >= LINK_FIRST_PLAIN)
        take_body(byte);
    else if (byte == LINK_ESCAPE)
        LINK.mask = LINK_SCRAMBLE ^ LINK_ESCAPE_FLIP;
    else if (byte != LINK_END)
        LINK.phase = LINK_DAMAGED;
    else
        return end_frame();
    return false;
}
