/* From dots to pixels: squares, or round LEDs. The window and exported pictures share this. */
#pragma once

#include "document/image.h"

typedef enum {
    /* Squares in the exact colours of the levels. */
    DW_LOOK_PLAIN,
    /* Round dots with a glow. */
    DW_LOOK_LED,
    /* Round dots without it, for editing. */
    DW_LOOK_FLAT,
} DwLookKind;

/* Added to a level in an image that is only painted, this dims the dot. */
#define DW_GHOST DW_LEVELS
/* What lies between the LEDs, as 0xAARRGGBB like all colours here. */
#define DW_GROUND_COLOUR 0xFF101014

typedef struct {
    DwLookKind kind;
    /* Pixels for a dot, each way. */
    int pitch;
    /* For each pixel of a dot, from 0 on the ground to 255 on the LED. */
    uint8_t *shades;
    /* The pixels of each level and ghost in turn. */
    uint32_t *tiles;
} DwLook;

DwLook *dw_look_new(DwLookKind kind, int pitch);
void dw_look_free(DwLook *look);
uint32_t dw_look_colour(DwLookKind kind, int level, int shade);
/* `stride` counts pixels. */
void dw_look_paint(const DwLook *look, const DwImage *image, uint32_t *pixels, size_t stride);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwLook, dw_look_free)
