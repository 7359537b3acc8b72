/* The scan. mcs51/scan.S has it in assembly; scan.c is the same in C, for the virtual sign. */
#pragma once

#include "common/target.h"
#include "marquee/marquee_protocol.h"

#define MARQUEE_RAM_BYTES 0x8000U

/* mcs51/scan.S relies on the order of these. */
typedef struct {
    /* The address of the 50 columns to show; taken up between two scans, so nothing tears. */
    volatile uint16_t next_window;
    volatile uint16_t window;
    /* Counts scans, which last LINK_TICK_MS each. */
    volatile uint8_t scans;
} ScanState;

extern STATE_VARIABLE(FAST_RAM, ScanState, scan_state);
#define SCAN STATE(scan_state)

/* Clocks the board's counters to the first column, and starts scanning. */
void scan_start(void);
void scan_present(uint16_t window);

#ifdef __SDCC_mcs51

#define RAM_AT(address) ((FAR_RAM uint8_t *)(address))

#else

extern _Thread_local uint8_t *marquee_ram;
#define RAM_AT(address) (marquee_ram + (address) % MARQUEE_RAM_BYTES)

void scan_begin(void);
void scan_all_steps(void);
/* P1, which the virtual sign provides. */
void marquee_write_port(uint8_t value);

#endif
