/* The link's wire format, for host, firmware and assembly alike. See docs/protocol.md. */
#pragma once

#define LINK_VERSION 1

/* Bytes 0 to 4 are classic commands, so no frame contains them. */
#define LINK_START 5
#define LINK_END 6
#define LINK_ESCAPE 7
#define LINK_FIRST_PLAIN 8
/* Body bytes go out XORed with this, so that zeros and flat colours need no escape. */
#define LINK_SCRAMBLE 0x68
#define LINK_ESCAPE_FLIP 0x20

#define LINK_CRC_SEED 0xFF
#define LINK_CRC_SIZE 2
/*
 * The CRC is sent inverted, so that a sound frame leaves this residue. With a residue of zero,
 * a frame that ends in a zero byte would still pass after losing or repeating it.
 */
#define LINK_CRC_RESIDUE_HIGH 0x1D
#define LINK_CRC_RESIDUE_LOW 0x0F
/* A request starts with sequence, command and argument; a reply with sequence and status. */
#define LINK_REQUEST_HEADER 3
#define LINK_REPLY_HEADER 2

#define LINK_TICK_MS 10
/* Silence that ends a half-received frame or classic picture. */
#define LINK_STALL_MS 250
/* Time without a good frame after which a board returns to its starting rate. */
#define LINK_LAPSE_MS 1500

#ifndef __ASSEMBLER__

enum {
    LINK_HELLO = 1,
    LINK_OPEN,
    LINK_PING,
    LINK_CLOSE,
    LINK_FIRST_BOARD_COMMAND = 16,
};

/* The top bit tells a reply from a request that a looped-back line has echoed. */
enum {
    LINK_OK = 0x80,
    LINK_NO_SESSION,
    LINK_UNKNOWN_COMMAND,
    LINK_BAD_REQUEST,
    LINK_NO_ROOM,
};

enum {
    LINK_RATE_2400,
    LINK_RATE_9600,
    LINK_RATE_19200,
    LINK_RATE_57600,
    LINK_RATE_115200,
    LINK_RATE_500000,
    LINK_RATE_1000000,
    LINK_RATE_COUNT,
};
#define LINK_RATE_BAUDS 2400, 9600, 19200, 57600, 115200, 500000, 1000000
#ifdef SLOW_CRYSTAL
#define LINK_RATE_INITIAL LINK_RATE_2400
#else
#define LINK_RATE_INITIAL LINK_RATE_9600
#endif

enum {
    LINK_BOARD_PANEL = 1,
    LINK_BOARD_MARQUEE,
    LINK_BOARD_CAMERA,
    LINK_BOARD_VGA,
    LINK_BOARD_BENCH,
    LINK_BOARD_MAX7219,
    LINK_BOARD_P10,
    LINK_BOARD_WS2812,
};

/* Offsets in the reply to LINK_HELLO. Numbers of two bytes have the low one first. */
enum {
    LINK_GREETING_VERSION = 0,
    LINK_GREETING_KIND = 1,
    LINK_GREETING_WIDTH = 2,
    LINK_GREETING_HEIGHT = 4,
    LINK_GREETING_MEMORY = 6,
    LINK_GREETING_PAYLOAD = 8,
    LINK_GREETING_RATES = 10,
    LINK_GREETING_SIZE = 11,
};

#define LINK_WORD_BYTES(word) ((word)&0xFF), ((word) >> 8)
#define LINK_WORD_AT(bytes) ((uint16_t)((bytes)[0] | ((uint16_t)(bytes)[1] << 8)))

/* CRC-16/GENIBUS (polynomial 0x1021), a byte at a time with no table, on its two halves. */
#define LINK_CRC_ADD(high, low, byte)                                                              \
    do {                                                                                           \
        uint8_t mixed = (high) ^ (byte);                                                           \
        mixed ^= (uint8_t)(mixed >> 4);                                                            \
        (high) = (low) ^ (uint8_t)(mixed << 4) ^ (uint8_t)(mixed >> 3);                            \
        (low) = (uint8_t)(mixed << 5) ^ mixed;                                                     \
    } while (0)

#endif
