/* The current that the red and green panel draws. Other sizes are taken to be scanned like it. */
#pragma once

#include "document/document.h"

typedef struct {
    double average_ma;
    /* While the hungriest of the 16 columns is lit. */
    double peak_ma;
} DwCurrent;

/* Remembers each frame's figures, so that an edit costs only the frames that it changed. */
typedef struct {
    DwDocument *measured;
    /* For each frame. */
    DwCurrent *frames;
    /* The first frame with the highest peak. */
    int worst;
} DwCurrentMeter;

DwCurrent dw_current_of(const DwImage *image);
/* Start with {0}. */
void dw_current_meter_update(DwCurrentMeter *meter, const DwDocument *document);
void dw_current_meter_clear(DwCurrentMeter *meter);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DwCurrentMeter, dw_current_meter_clear)
