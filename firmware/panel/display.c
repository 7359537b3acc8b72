#include "panel/display.h"

#define BANK_BYTES (PANEL_COLUMN_BYTES / 2)

_Thread_local uint8_t *board_ram;

static uint8_t *column_bytes(uint8_t slot, uint8_t column)
{
    return SLOT_BYTES(slot) + (uintptr_t)(column % PANEL_SIDE) * PANEL_COLUMN_BYTES;
}

void display_present(uint8_t slot, uint8_t left)
{
    DISPLAY.next_slot = slot;
    DISPLAY.next_left = left;
}

void display_begin_scan(void)
{
    DISPLAY.slot = DISPLAY.next_slot;
    DISPLAY.left = DISPLAY.next_left;
    DISPLAY.scans++;
}

void display_scan_column(uint8_t column)
{
    board_write_columns(BOARD_SELECT_NONE);
    if (DISPLAY.slot == NO_SLOT)
        return;
    for (uint8_t pair = 0; pair < BOARD_LATCH_PAIRS; pair++) {
        const uint8_t *bytes =
            column_bytes(DISPLAY.slot, DISPLAY.left + column + (pair & 1) * BOARD_COLUMNS);
        board_write_bus(BOARD_PORT_A, bytes[pair / 2]);
        board_write_bus(BOARD_PORT_B, bytes[BANK_BYTES + pair / 2]);
        board_write_bus(BOARD_PORT_C, pair);
    }
    board_write_columns(column);
    board_write_bus(BOARD_PORT_C, BOARD_SELECT_NONE);
}

void picture_copy(uint8_t to_slot, uint8_t from_slot)
{
    for (int i = 0; i < PANEL_PICTURE_BYTES; i++)
        SLOT_BYTES(to_slot)[i] = SLOT_BYTES(from_slot)[i];
}

void picture_copy_run(uint8_t *to, const uint8_t *from, uint8_t count)
{
    for (int i = 0; i < count; i++)
        to[i] = from[i];
}

void picture_roll_column(uint8_t to_slot, uint8_t from_slot, uint8_t column, uint8_t top)
{
    const uint8_t *from = column_bytes(from_slot, column);
    uint8_t *to = column_bytes(to_slot, column);

    for (int i = 0; i < PANEL_COLUMN_BYTES; i++) {
        uint8_t upper = from[(top / 2 + i) % PANEL_COLUMN_BYTES];
        uint8_t lower = from[(top / 2 + i + 1) % PANEL_COLUMN_BYTES];
        to[i] = (top & 1) ? (uint8_t)(upper << 4 | lower >> 4) : upper;
    }
}
