/* A rectangle of dots. */
#pragma once

#include "base/base.h"

/* Edges are inclusive. They are wide enough for any sum of two script coordinates. */
typedef struct {
    int64_t left;
    int64_t top;
    int64_t right;
    int64_t bottom;
} DwBox;

/* From two opposite corners in any order. */
static inline DwBox dw_box(int64_t x1, int64_t y1, int64_t x2, int64_t y2)
{
    return (DwBox){MIN(x1, x2), MIN(y1, y2), MAX(x1, x2), MAX(y1, y2)};
}

/* The part that lies on a grid of this size. With none, its left is past its right, or its top
 * past its bottom. */
static inline DwBox dw_box_clip(DwBox box, int width, int height)
{
    return (DwBox){MAX(box.left, 0), MAX(box.top, 0), MIN(box.right, width - 1),
                   MIN(box.bottom, height - 1)};
}
