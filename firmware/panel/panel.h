/* The portable panel firmware: a chip layer calls panel_init() once, then panel_poll() for ever. */
#pragma once

#include "common/target.h"

typedef struct {
    uint8_t scans_seen;
} PanelState;

extern STATE_VARIABLE(FAST_RAM, PanelState, panel_state);
#define PANEL STATE(panel_state)

void panel_init(void);
void panel_poll(void);
