/* How shapes put dots on an image. All clipping happens here. */
#pragma once

#include "document/bitmap.h"

#define DW_MAX_BRUSH 16

typedef enum {
    DW_MIRROR_NONE = 0,
    DW_MIRROR_HORIZONTAL = 1,
    DW_MIRROR_VERTICAL = 2,
    DW_MIRROR_BOTH = 3,
} DwMirror;

typedef enum {
    DW_REACHED_NOTHING,
    DW_REACHED_OFF_CANVAS,
    DW_REACHED_OFF_SELECTION,
    DW_REACHED_DOTS,
} DwReach;

typedef struct {
    DwImage *image;
    DwColour colour;
    /* The side of the square that strokes leave; 0 counts as 1. */
    int brush;
    DwMirror mirror;
    /* NULL, or the only dots that may change. */
    const DwBitmap *selection;
    /* NULL, or where to tell how far paint has come; it only ever rises. */
    DwReach *reached;
} DwPen;

void dw_pen_fill(const DwPen *pen, DwBox box);
/* Like dw_pen_fill(), but thickened by the brush. */
void dw_pen_stroke(const DwPen *pen, DwBox box);
/* The part of the plane from which a stroke can reach the image. */
DwBox dw_pen_reach(const DwPen *pen);
