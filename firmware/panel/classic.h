/* The original one-way protocol. */
#pragma once

#include "common/target.h"

typedef struct {
    bool in_picture;
    uint16_t received;
    /* A mode byte that is not yet obeyed, or 0. */
    uint8_t held;
} ClassicState;

extern STATE_VARIABLE(PAGED_RAM, ClassicState, classic_state);
#define CLASSIC STATE(classic_state)

void classic_init(void);
/* Call while the link is idle. False when the byte is not the classic protocol's. */
bool classic_feed(uint8_t byte);
void classic_tick(void);
