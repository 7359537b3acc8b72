/* The VGA board's timing, pins and commands. See docs/protocol.md and docs/boards.md. */
#pragma once

#include "common/link_protocol.h"

#define VGA_COLUMNS 128
#define VGA_ROWS 480
#define VGA_CELLS 61440
#define VGA_CELL_PIXELS 5

/* In cycles of 200 ns, and in lines. */
#define VGA_LINE_CYCLES 159
#define VGA_SYNC_CYCLES 19
#define VGA_BACK_PORCH_CYCLES 9
#define VGA_SYNC_LINES 2
#define VGA_BACK_PORCH_LINES 33
#define VGA_FRONT_PORCH_LINES 10

/* Of port D. A cell is the first three. */
#define VGA_RED 0x01
#define VGA_GREEN 0x02
#define VGA_BLUE 0x04
#define VGA_WRITE 0x08
#define VGA_COUNT 0x10
#define VGA_CLEAR 0x20
#define VGA_BLANK 0x40
#define VGA_WHITE 7

#define VGA_PAYLOAD_BYTES 96
/* A run's byte has its length less one, above the colour. */
#define VGA_LONGEST_RUN 32
#define VGA_RATES                                                                                  \
    (1 << LINK_RATE_9600 | 1 << LINK_RATE_19200 | 1 << LINK_RATE_57600 | 1 << LINK_RATE_115200)
#define VGA_GREETING                                                                               \
    LINK_VERSION, LINK_BOARD_VGA, LINK_WORD_BYTES(VGA_COLUMNS), LINK_WORD_BYTES(VGA_ROWS),         \
        LINK_WORD_BYTES(VGA_CELLS), LINK_WORD_BYTES(VGA_PAYLOAD_BYTES), VGA_RATES

enum {
    VGA_BEGIN = LINK_FIRST_BOARD_COMMAND,
    VGA_RUNS,
    VGA_PLANES,
    VGA_COMMIT,
};
