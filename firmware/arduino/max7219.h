#pragma once

#include "arduino/core.h"

typedef struct {
    uint8_t ticks;
    /* The register that is written again next. */
    uint8_t refreshed;
} Max7219State;

extern STATE_VARIABLE(FAST_RAM, Max7219State, max7219_state);
