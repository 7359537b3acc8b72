/* Blends between two levels. */
#pragma once

#include "draw/pen.h"

typedef struct {
    int32_t x1;
    int32_t y1;
    int32_t x2;
    int32_t y2;
    uint8_t from;
    uint8_t to;
    /* Scatter the two levels instead of passing through those between. */
    bool dithered;
} DwGradient;

/* Covers all that the pen may change, one step of red or green at a time. */
void dw_draw_gradient(const DwPen *pen, const DwGradient *gradient);
/* Between 0 and 1, from a 4×4 Bayer matrix. */
double dw_dither_threshold(int x, int y);
