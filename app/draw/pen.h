/* How shapes put dots on an image. All clipping happens here. */
#pragma once

#include "document/image.h"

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
    uint8_t level;
    /* The side of the square that strokes leave; 0 counts as 1. */
    int brush;
    DwMirror mirror;
    /* NULL, or an image whose lit dots are the only ones that may change. */
    const DwImage *selection;
    /* NULL, or where to tell how far paint has come; it only ever rises. */
    DwReach *reached;
} DwPen;

/* Edges are inclusive. They are wide enough for any sum of two script coordinates. */
typedef struct {
    int64_t left;
    int64_t top;
    int64_t right;
    int64_t bottom;
} DwBox;

/* From two opposite corners in any order. */
DwBox dw_box(int64_t x1, int64_t y1, int64_t x2, int64_t y2);
void dw_pen_fill(const DwPen *pen, DwBox box);
/* Like dw_pen_fill(), but thickened by the brush. */
void dw_pen_stroke(const DwPen *pen, DwBox box);
/* The part of the plane from which a stroke can reach the image. */
DwBox dw_pen_reach(const DwPen *pen);
