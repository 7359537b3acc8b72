/* From a picture's pixels to dots: fit, colour mapping and dithering. */
#pragma once

#include "document/document.h"
#include "picture/pixels.h"

typedef enum {
    DW_FIT_CONTAIN,
    DW_FIT_COVER,
    DW_FIT_STRETCH,
} DwFit;

typedef enum {
    /* As suits the canvas; see dw_map_for(). */
    DW_MAP_AUTO,
    DW_MAP_CHANNELS,
    DW_MAP_LUMA,
    DW_MAP_MONO,
    DW_MAP_RGB,
    /* One colour, where every dot with a visible colour is lit. */
    DW_MAP_LIT,
} DwMap;

typedef enum {
    DW_DITHER_NONE,
    DW_DITHER_ORDERED,
    DW_DITHER_DIFFUSION,
} DwDither;

/* Each ends with NULL. */
extern const char *const dw_fit_names[];
extern const char *const dw_map_names[];
extern const char *const dw_dither_names[];

#define DW_MAX_PICTURE_SIDE 65535

/* All zeros are the defaults. The first three are ints, for option parsers to fill in. */
typedef struct {
    int fit;
    int map;
    int dither;
    /* A sprite sheet's frames, in pixels; 0 for a single picture. */
    int cell_width;
    int cell_height;
    DwCrop crop;
    /* What transparent pixels are laid over; DW_CLEAR for nothing. */
    DwColour background;
    /* From -100 to 100. */
    int contrast;
    /* With one colour: the brightness from which a dot is lit, from 1 to 255; 0 for the map's own.
     */
    int threshold;
    /* With no background, transparent pixels stay dark. */
    bool inverts;
} DwImportStyle;

typedef struct {
    /* Dots whose colour was not exactly one that they can have. */
    int64_t altered;
    /* Dots that had a visible colour, and those of them that went dark for want of blue. */
    int64_t visible;
    int64_t lost;
    /* Dots that had some ink, and those that had less than half a cover. */
    int64_t inked;
    int64_t open;
} DwLoss;

/* The map that loses least of a picture in these colours; and the one for scaling dots that have
 * them. */
DwMap dw_map_for(DwColourMode colours);
DwMap dw_map_keeping(DwColourMode colours);
DwColourMode dw_map_colours(DwMap map);

/* Lays the pixels over black first; in RGB, those that are wholly transparent stay clear. Adds to
 * `loss`, which may be NULL. */
DwImage *dw_reduce(const DwPixels *pixels, int width, int height, const DwImportStyle *style,
                   DwLoss *loss);
/* The same for dots, and for every cel of a document. */
DwImage *dw_reduce_image(const DwImage *image, int width, int height, const DwImportStyle *style);
DwDocument *dw_reduce_document(const DwDocument *document, int width, int height,
                               const DwImportStyle *style, GError **error);
bool dw_loss_is_severe(const DwLoss *loss);
