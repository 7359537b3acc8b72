/*
 * The scan and the picture moves that are too slow in C on the chip.
 * mcs51/ has them in assembly; display.c is the same in C, for the virtual panel.
 */
#pragma once

#include "common/target.h"
#include "panel/board.h"
#include "panel/panel_protocol.h"

/* mcs51/scan.S relies on the order of these. */
typedef struct {
    /* Taken up between two scans, so that a picture never tears. NO_SLOT is dark. */
    volatile uint8_t next_slot;
    volatile uint8_t next_left;
    volatile uint8_t slot;
    /* The picture's column that stands at the left edge. */
    volatile uint8_t left;
    /* Counts scans, which last LINK_TICK_MS each. */
    volatile uint8_t scans;
} DisplayState;

extern STATE_VARIABLE(FAST_RAM, DisplayState, display_state);
#define DISPLAY STATE(display_state)

void display_present(uint8_t slot, uint8_t left);
void picture_copy(uint8_t to_slot, uint8_t from_slot);
/* `count` is not 0. */
void picture_copy_run(FAR_RAM uint8_t *to, const FAR_RAM uint8_t *from, uint8_t count);
/* Copies one column so that row `top` comes first. */
void picture_roll_column(uint8_t to_slot, uint8_t from_slot, uint8_t column, uint8_t top);

#ifdef __SDCC_mcs51

#define SLOT_BYTES(slot) ((FAR_RAM uint8_t *)((uint16_t)(uint8_t)((slot) << 1) << 8))

#else

extern _Thread_local uint8_t *board_ram;
#define SLOT_BYTES(slot) (board_ram + (uintptr_t)(slot)*PANEL_PICTURE_BYTES)

void display_begin_scan(void);
void display_scan_column(uint8_t column);
/* The pins, which the virtual panel provides. */
void board_write_bus(uint16_t address, uint8_t value);
void board_write_columns(uint8_t value);

#endif
