/* Estimates of the current that a picture draws on each kind of sign. */
#pragma once

#include "signs/sign.h"

typedef struct {
    double average_ma;
    /* Higher only on the panel, while the hungriest of its 16 columns is lit. */
    double peak_ma;
} DwCurrent;

/* The sign has a kind, and the image its raster. It is what would be drawn with no limit. */
DwCurrent dw_current_of(const DwSign *sign, const DwImage *image);
