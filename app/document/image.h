/* A grid of levels. An image that more than one owner holds is never changed. */
#pragma once

#include "base/base.h"

#define DW_LEVELS 16
#define DW_LEVEL_MAX 15
/* One step of red or green, in an 8-bit colour channel. */
#define DW_CHANNEL_STEP 85

#define DW_LEVEL_RED(level) ((level) >> 2)
#define DW_LEVEL_GREEN(level) ((level)&3)
#define DW_LEVEL(red, green) ((uint8_t)((red) << 2 | (green)))

typedef struct {
    gatomicrefcount references;
    int width;
    int height;
    /* By rows from the top left. */
    uint8_t dots[];
} DwImage;

#define DW_DOT(image, x, y) ((image)->dots[(size_t)(y) * (size_t)(image)->width + (size_t)(x)])

DwImage *dw_image_new(int width, int height);
DwImage *dw_image_copy(const DwImage *image);
DwImage *dw_image_ref(DwImage *image);
void dw_image_unref(DwImage *image);
/* Swaps a shared image for a copy of the caller's own, and returns it. */
DwImage *dw_image_make_writable(DwImage **image);

size_t dw_image_area(const DwImage *image);
bool dw_image_contains(const DwImage *image, int64_t x, int64_t y);
bool dw_image_equal(const DwImage *first, const DwImage *second);
bool dw_image_is_blank(const DwImage *image);
/* Lays the lit dots of `top` over the image, its corner at x,y. */
void dw_image_overlay(DwImage *image, const DwImage *top, int64_t x, int64_t y);
/* Appends a lower-case hex digit for each dot of the row. */
void dw_image_print_row(const DwImage *image, int y, GString *text);
/* Reads one hex digit a dot; returns how many were read, which is less than the width on error. */
int dw_image_scan_row(DwImage *image, int y, const char *digits);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwImage, dw_image_unref)
