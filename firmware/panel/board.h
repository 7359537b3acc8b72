/* The panel's wiring and memory map. */
#pragma once

#define BOARD_PORT_A 0xE0E0
#define BOARD_PORT_B 0xE0E1
#define BOARD_PORT_C 0xE0E2
#define BOARD_CONTROL 0xE0E3
#define BOARD_ALL_OUTPUTS 0x80
/* On P1 and on port C alike. */
#define BOARD_SELECT_NONE 0xFF
#define BOARD_COLUMNS 16
#define BOARD_LATCH_PAIRS 16

/* External RAM is cut into slots of one picture. Slot 0 holds variables, so 0 also means none. */
#define BOARD_RAM_BYTES 8192
#define BOARD_SLOTS 16
#define NO_SLOT 0
