/*
 * Dots that are only set or not: a selection, or a letter's ink. One that more than one owner holds
 * is never changed. Functions that return a bitmap give the caller a reference.
 */
#pragma once

#include "document/box.h"
#include "document/image.h"

typedef struct {
    gatomicrefcount references;
    int width;
    int height;
    /* By rows from the top left; DW_DOT() reaches them. */
    bool dots[];
} DwBitmap;

DwBitmap *dw_bitmap_new(int width, int height);
/* The dots that are not clear. */
DwBitmap *dw_bitmap_from_image(const DwImage *image);
DwBitmap *dw_bitmap_ref(DwBitmap *bitmap);
void dw_bitmap_unref(DwBitmap *bitmap);

/* False outside the bitmap. */
static inline bool dw_bitmap_has(const DwBitmap *bitmap, int64_t x, int64_t y)
{
    return x >= 0 && y >= 0 && x < bitmap->width && y < bitmap->height && DW_DOT(bitmap, x, y);
}

bool dw_bitmap_equal(const DwBitmap *first, const DwBitmap *second);
/* The box round the dots that are set; false if there are none. */
bool dw_bitmap_bounds(const DwBitmap *bitmap, DwBox *box);
void dw_bitmap_fill(DwBitmap *bitmap, DwBox box, bool value);
/* Sets the dots that `top` has, its corner at x,y. */
void dw_bitmap_overlay(DwBitmap *bitmap, const DwBitmap *top, int64_t x, int64_t y);
/* What lies in the box, which may reach outside the bitmap. */
DwBitmap *dw_bitmap_crop(const DwBitmap *bitmap, DwBox box);
DwBitmap *dw_bitmap_transpose(const DwBitmap *bitmap);
/* A new image with this colour where a dot is set. */
DwImage *dw_bitmap_to_image(const DwBitmap *bitmap, DwColour colour);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwBitmap, dw_bitmap_unref)
