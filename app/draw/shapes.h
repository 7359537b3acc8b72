/* Lines, rectangles and ellipses. Their cost depends on the image's size, not on the shape's. */
#pragma once

#include "draw/pen.h"

void dw_draw_line(const DwPen *pen, int32_t x1, int32_t y1, int32_t x2, int32_t y2);
void dw_draw_rectangle(const DwPen *pen, DwBox box);
/* The ellipse touches all four sides of the box. */
void dw_draw_ellipse(const DwPen *pen, DwBox box, bool filled);
