/* A picture's pixels, before they become dots. */
#pragma once

#include "base/base.h"

/* Bytes of red, green, blue and, with four channels, alpha that is not premultiplied. */
typedef struct {
    const uint8_t *data;
    int width;
    int height;
    int channels;
    size_t stride;
} DwPixels;

/* The pixels that are cut from each side. */
typedef struct {
    int left;
    int top;
    int right;
    int bottom;
} DwCrop;

/* It shares the data. It fails if nothing is left. */
bool dw_pixels_crop(DwPixels *pixels, DwCrop crop, GError **error);
/*
 * If the picture is pixel art that was enlarged a whole number of times, it becomes the original,
 * whose data the caller frees. Otherwise it stays, and this gives NULL.
 */
uint8_t *dw_pixels_undo_enlargement(DwPixels *pixels);
