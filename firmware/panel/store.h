/* Who owns each slot of picture memory. A stored picture is never written to again. */
#pragma once

#include "panel/display.h"

typedef struct {
    uint8_t count;
    uint8_t slots[PANEL_MAX_FRAMES];
    uint16_t durations[PANEL_MAX_FRAMES];
} Animation;

typedef struct {
    /* The animation on show, and the one that is arriving. They may share slots. */
    Animation stored;
    Animation staged;
    /* Payloads and classic pictures land here, so a whole picture needs no copying. */
    uint8_t inbox;
    /* The picture being rolled for a vertical shift. */
    uint8_t scratch;
    uint8_t taken[BOARD_SLOTS];
} StoreState;

extern STATE_VARIABLE(PAGED_RAM, StoreState, store_state);
#define STORE STATE(store_state)

void store_init(void);
/* NO_SLOT when all are in use. The slot stays free until a field of STORE names it. */
uint8_t store_find_free(void);
/* Hands over the inbox and opens `spare` in its place. Given NO_SLOT, it returns just that. */
uint8_t store_swap_inbox(uint8_t spare);
void store_single(uint8_t slot);
void store_commit(void);
