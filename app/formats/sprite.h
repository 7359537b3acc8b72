/*
 * Makes a document of another editor's layers and frames. A dot has no transparency, so one that
 * was see-through or blended gets the colour that it showed, and the whole looks as it did on
 * black.
 */
#pragma once

#include "formats/picture.h"

#include <cairo.h>

#define DW_MAX_SPRITE_LAYERS 1000

typedef struct {
    char *name;
    bool is_visible;
    cairo_operator_t blending;
} DwSpriteLayer;

typedef struct DwSprite DwSprite;

/* The layers, of DwSpriteLayer from the bottom up, are borrowed. It checks the limits first. */
DwSprite *dw_sprite_new(const DwSource *source, int width, int height, int frames,
                        const GArray *layers, GError **error);
/* An empty list of layers, which frees their names. */
GArray *dw_sprite_layers_new(void);

/* Draws on the current layer, which starts as the first. The opacity is from 0 to 255. */
void dw_sprite_draw(DwSprite *self, const DwPixels *pixels, int64_t left, int64_t top, int opacity);
/* Each layer of each frame is ended, in order. */
void dw_sprite_end_layer(DwSprite *self);
bool dw_sprite_end_frame(DwSprite *self, int duration_ms, GError **error);
/* Frees it, and gives the document if that is whole. See dw_picture_finish(). `self` may be NULL.
 */
DwDocument *dw_sprite_finish(DwSprite *self, bool is_whole, const DwSource *source, GError **error);
