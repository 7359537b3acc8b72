/* A picture of one of the bench's results, which the window and exported files share. */
#pragma once

#include "formats/format.h"

#include <cairo.h>

typedef struct {
    int width;
    int height;
    void (*draw)(cairo_t *cairo, gconstpointer subject);
    gconstpointer subject;
} DwSketch;

/* As PNG, BMP, JPEG or GIF, by the name's extension. */
bool dw_sketch_write(const DwSketch *sketch, const char *path, GError **error);
/* 0xRRGGBB. */
void dw_set_colour(cairo_t *cairo, uint32_t colour);
