/* Whole-image changes. Each returns a new image. */
#pragma once

#include "draw/pen.h"

/* What leaves one edge enters at the opposite one. */
DwImage *dw_image_roll(const DwImage *image, int64_t right, int64_t down);
