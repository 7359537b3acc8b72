/* Shapes through a list of points. Each list is a GArray of DwPoint, and is not empty. */
#pragma once

#include "draw/pen.h"

#define DW_MAX_PATH_POINTS 10000
/* A point lies at most this far from the origin, each way. */
#define DW_MAX_PATH_REACH 4096

typedef struct {
    int x;
    int y;
} DwPoint;

/* Where its sides cross, the filling takes every other area. */
void dw_draw_polygon(const DwPen *pen, const GArray *points, bool filled);
/* Lines from point to point, less each dot that is the corner of an L. */
void dw_draw_thin_path(const DwPen *pen, const GArray *points);
/* The dots of `stamp` that are not clear, centred on each dot of the lines. A clear pen erases
 * them. */
void dw_draw_stamps(const DwPen *pen, const GArray *points, const DwImage *stamp);
