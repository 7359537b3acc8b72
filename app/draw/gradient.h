/* Blends between two colours. */
#pragma once

#include "draw/pen.h"

typedef struct {
    int32_t x1;
    int32_t y1;
    int32_t x2;
    int32_t y2;
    DwColour from;
    DwColour to;
    /* With one colour the two are scattered, and with levels it goes a step of red or green at a
     * time. */
    DwColourMode colours;
} DwGradient;

/* Covers all that the pen may change. */
void dw_draw_gradient(const DwPen *pen, const DwGradient *gradient);
/* Between 0 and 1, from a 4×4 Bayer matrix. */
double dw_dither_threshold(int x, int y);
