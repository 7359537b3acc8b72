/* The sign's counters and LEDs: what P1 lights, whichever firmware drives it. */
#pragma once

#include "document/image.h"
#include "marquee/marquee_protocol.h"

typedef struct {
    uint8_t port;
    /* The byte of the scan that the next clock takes. */
    int position;
    /* As last clocked in, in the scan's order. */
    uint8_t bytes[MARQUEE_SCAN_CLOCKS];
} DwMarqueeModel;

void dw_marquee_model_reset(DwMarqueeModel *model);
/* Returns whether the write was a clock. */
bool dw_marquee_model_write(DwMarqueeModel *model, uint8_t port);
/* What the last 100 clocks lit. */
DwImage *dw_marquee_model_image(const DwMarqueeModel *model);
