/* From dots to pixels: squares, or round LEDs. The window and exported pictures share this. */
#pragma once

#include "document/image.h"

typedef enum {
    /* Squares in the dots' exact colours. */
    DW_LOOK_PLAIN,
    /* Round dots with a glow. */
    DW_LOOK_LED,
    /* Round dots without it, for editing. */
    DW_LOOK_FLAT,
} DwLookKind;

/* In an image that is only painted, such a dot is dimmed. */
#define DW_GHOST(colour) (((colour) & ~DW_BLACK) | 0x40000000)
/* What lies between the LEDs, as 0xAARRGGBB like all colours here. */
#define DW_GROUND_COLOUR 0xFF101014

typedef struct {
    DwLookKind kind;
    /* Red and green LEDs have tints of their own. */
    DwColourMode colours;
    /* Pixels for a dot, each way. */
    int pitch;
    /* For each pixel of a dot, from 0 on the ground to 255 on the LED. */
    uint8_t *shades;
} DwLook;

DwLook *dw_look_new(DwLookKind kind, DwColourMode colours, int pitch);
void dw_look_free(DwLook *look);
/* One pixel of a dot. */
uint32_t dw_look_colour(DwLookKind kind, DwColourMode colours, DwColour dot, int shade);
/* `stride` counts pixels. */
void dw_look_paint(const DwLook *look, const DwImage *image, uint32_t *pixels, size_t stride);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwLook, dw_look_free)
