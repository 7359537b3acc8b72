/*
 * A grid of colours. An image that more than one owner holds is never changed. Functions that
 * return an image give the caller a reference.
 */
#pragma once

#include "document/colour.h"

/* What a document or a sign has room for. */
typedef struct {
    int width;
    int height;
    DwColourMode colours;
} DwRaster;

typedef struct {
    gatomicrefcount references;
    int width;
    int height;
    /* By rows from the top left. */
    DwColour dots[];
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
/* Lays `top` over the image, its corner at x,y. Its clear dots let the image show. */
void dw_image_overlay(DwImage *image, const DwImage *top, int64_t x, int64_t y);
/* Each dot as dw_colour_in() has it. Adds the lit dots that went dark to `lost`, which may be NULL.
 */
DwImage *dw_image_in_colours(DwImage *image, DwColourMode colours, int64_t *lost);
bool dw_raster_equal(DwRaster first, DwRaster second);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwImage, dw_image_unref)
