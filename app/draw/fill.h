/* Filling areas. */
#pragma once

#include "draw/pen.h"

/* Paints the dots of x,y's colour that touch it, through sides but not corners. */
void dw_draw_flood(const DwPen *pen, int32_t x, int32_t y);
