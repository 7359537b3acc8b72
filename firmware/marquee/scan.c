#include "marquee/scan.h"

_Thread_local uint8_t *marquee_ram;

static void clock_out(uint8_t lit)
{
    uint8_t rows = (uint8_t)(~lit & ~MARQUEE_CLOCK);

    marquee_write_port(rows);
    marquee_write_port(rows | MARQUEE_CLOCK);
}

void scan_start(void)
{
    SCAN.window = SCAN.next_window;
    for (int i = 0; i < MARQUEE_RESET_CLOCKS; i++)
        clock_out(0);
}

void scan_present(uint16_t window)
{
    SCAN.next_window = window;
}

void scan_begin(void)
{
    SCAN.window = SCAN.next_window;
    SCAN.scans++;
}

void scan_all_steps(void)
{
    for (unsigned left = 0; left < MARQUEE_WINDOW_BYTES / 2; left += MARQUEE_COLUMN_BYTES)
        for (unsigned column = left; column < MARQUEE_WINDOW_BYTES;
             column += MARQUEE_WINDOW_BYTES / 2) {
            clock_out(*RAM_AT(SCAN.window + column));
            clock_out(*RAM_AT(SCAN.window + column + 1));
        }
}
