/* What the host and the Arduino firmware agree on. See docs/protocol.md. */
#pragma once

#include "common/link_protocol.h"

#include <stdint.h>

/* It rises whenever settings, codes or the store change their meaning. */
#define ARDUINO_REVISION 1

/* The store lies between the code and the largest boot loader, which is an older Nano's. */
#define ARDUINO_STORE_AT 0x2800
#define ARDUINO_STORE_BYTES (0x7800 - ARDUINO_STORE_AT)

#define ARDUINO_MOST_TILES 32
#define ARDUINO_MOST_PLANES 4
#define ARDUINO_INKS (1 << ARDUINO_MOST_PLANES)

#define MAX7219_SIDE 8
#define MAX7219_INTENSITY(percent) ((percent) > 0 ? (16 * (percent)-1) / 100 : 0)
#define MAX7219_PICTURE_BYTES (ARDUINO_MOST_TILES * MAX7219_SIDE)
#define P10_WIDTH 32
#define P10_HEIGHT 16
#define P10_GROUPS 4
#define P10_MOST_PANELS 8
#define P10_MOST_RED_GREEN_PANELS 2
#define P10_PICTURE_BYTES (P10_MOST_PANELS * P10_WIDTH * P10_HEIGHT / 8)
#define WS2812_MOST_LEDS 1024
#define WS2812_MOST_RGB_LEDS 256
#define WS2812_PICTURE_BYTES (3 * WS2812_MOST_RGB_LEDS)

enum {
    ARDUINO_STATUS = LINK_FIRST_BOARD_COMMAND,
    ARDUINO_SET_UP,
    ARDUINO_DRAW,
};

/* The argument of ARDUINO_DRAW. */
enum {
    ARDUINO_MORE_FOLLOWS,
    ARDUINO_SHOW_AND_KEEP,
    /* When the session ends, the stored content comes back. */
    ARDUINO_SHOW_IN_PASSING,
};

/* The argument of ARDUINO_STATUS: the settings that the reply is to end with. */
enum {
    ARDUINO_SETTINGS_IN_FORCE,
    ARDUINO_SETTINGS_IN_STORE,
};

/* Offsets in the reply to ARDUINO_STATUS. */
enum {
    ARDUINO_STATUS_REVISION = 0,
    ARDUINO_STATUS_STORE = 1,
    ARDUINO_STATUS_SIZE = 2,
    ARDUINO_STATUS_CRC = 4,
    ARDUINO_STATUS_SETTINGS = 6,
};

enum {
    ARDUINO_STORE_EMPTY,
    ARDUINO_STORE_DAMAGED,
    ARDUINO_STORE_SOUND,
};

/* The store has the revision, its whole size, the settings, packed codes, and a frame's CRC. */
enum {
    ARDUINO_STORE_SIZE_AT = 1,
    ARDUINO_STORE_SETTINGS_AT = 3,
};

/* A packet starts with its length less one. With this bit, an offset in the store follows in place
 * of the bytes. */
#define ARDUINO_PACKET_IS_COPY 0x80
#define ARDUINO_LONGEST_PACKET 128

/* The first three carry a count less one in their low bits, and the next four a small number. */
enum {
    ARDUINO_CODE_SKIP = 0x00,
    ARDUINO_CODE_BYTES = 0x40,
    ARDUINO_CODE_REPEAT = 0x80,
    ARDUINO_CODE_INK = 0xC0,
    ARDUINO_CODE_CLEAR = 0xD0,
    ARDUINO_CODE_SLIDE = 0xE0,
    /* From here on, only in the store. */
    ARDUINO_CODE_SCROLL = 0xF0,
    ARDUINO_CODE_SHOW = 0xF4,
    ARDUINO_CODE_PACE,
    ARDUINO_CODE_END,
};
#define ARDUINO_LONGEST_RUN 64

/* A count of planes that stands for three bytes a dot. */
#define ARDUINO_RGB 0

/* The bits of a slide's way. With neither, whole lines move towards the first. */
enum {
    ARDUINO_WITHIN_LINES = 1,
    ARDUINO_TOWARDS_END = 2,
    ARDUINO_WAYS = 4,
};

/* The bits of ArduinoSettings.flags. */
enum {
    ARDUINO_BY_COLUMNS = 1,
    ARDUINO_SERPENTINE = 2,
    ARDUINO_RED_GREEN = 4,
    ARDUINO_LIT_IS_LOW = 8,
    ARDUINO_ENABLE_IS_LOW = 16,
};

/* The bits of ArduinoTile.flags: it runs back through the lines, or back along each. */
enum {
    ARDUINO_TILE_BACKWARDS = 1,
    ARDUINO_TILE_MIRRORED = 2,
};

typedef struct {
    /* The first byte that a module gets; for WS2812, the first LED's position and line. */
    uint8_t start[2];
    uint8_t flags;
} ArduinoTile;

/* As it is on the wire and in the store, where the unused tiles are left out. */
typedef struct {
    uint8_t board;
    uint8_t last_x;
    uint8_t last_y;
    uint8_t flags;
    uint8_t brightness_percent;
    /* P10: two bits for each address, from the lowest, with the group of rows that it lights. */
    uint8_t groups;
    /* WS2812: what to add to a position and a line to reach the next LED of a run, and the next
     * run. */
    uint8_t led_step[2];
    uint8_t run_step[2];
    uint8_t last_led;
    uint8_t last_run;
    /* Kept for a host that knows nothing else of the sign. The last two are in tenths. */
    uint8_t channels;
    uint8_t gamma;
    uint8_t supply[2];
    uint8_t tile_count;
    ArduinoTile tiles[ARDUINO_MOST_TILES];
} ArduinoSettings;

#define ARDUINO_SETTINGS_SIZE(tile_count)                                                          \
    (sizeof(ArduinoSettings) - (ARDUINO_MOST_TILES - (tile_count)) * sizeof(ArduinoTile))
