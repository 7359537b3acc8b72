/* The current that each frame of a document would draw on a sign. */
#pragma once

#include "signs/current.h"

/* Remembers each frame's figures, so that an edit costs only the frames that it changed. */
typedef struct {
    DwDocument *measured;
    /* What it was measured on, with a kind and a size. */
    DwSign sign;
    /* For each frame. */
    DwCurrent *frames;
    /* The first frame with the highest peak. */
    int worst;
} DwCurrentMeter;

/* Start with {0}. `sign` may be NULL; dw_sign_resolve() then picks the model, for the drawing as it
 * is. */
void dw_current_meter_update(DwCurrentMeter *meter, const DwDocument *document, const DwSign *sign);
void dw_current_meter_clear(DwCurrentMeter *meter);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DwCurrentMeter, dw_current_meter_clear)
