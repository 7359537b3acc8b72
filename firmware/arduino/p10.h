#pragma once

#include "arduino/core.h"

/* A group of rows is lit for this long. With two colours that is three slots, and otherwise one. */
#define P10_GROUP_US 1200
#define P10_RED_GREEN_SLOTS 3

typedef struct {
    /* The main loop sets this, and leaves the picture alone until the scan has cleared it. */
    volatile bool has_picture_waiting;
    /* The scan reads the picture itself until the main loop has made its copy. */
    volatile bool reads_copy;

    /* The rest is the scan's. For each bit of a level: where its plane is, and whether it is lit.
     */
    uint16_t offsets[ARDUINO_MOST_PLANES];
    uint8_t masks[ARDUINO_MOST_PLANES];
    uint8_t line_bytes;
    uint8_t address;
    uint8_t slot;
    /* The panels' registers hold something of ours. */
    bool is_primed;
    bool is_latched;
} P10State;

extern STATE_VARIABLE(FAST_RAM, P10State, p10_state);

/* From the timer's interrupt, with the panels dark. */
void p10_slot(void);
