/* Whole-image changes. Each returns a new image. */
#pragma once

#include "draw/pen.h"

/* What leaves one edge enters at the opposite one. */
DwImage *dw_image_roll(const DwImage *image, int64_t right, int64_t down);
DwImage *dw_image_flip(const DwImage *image, DwMirror mirror);
/* By quarter turns, clockwise. */
DwImage *dw_image_rotate(const DwImage *image, int quarters);
/* Each new dot takes the nearest old one. */
DwImage *dw_image_scale(const DwImage *image, int width, int height);
/* What lies in the box, which may reach outside the image. */
DwImage *dw_image_crop(const DwImage *image, DwBox box);
/* Only the dots that `mask` has, or only the others. */
DwImage *dw_image_mask(const DwImage *image, const DwBitmap *mask, bool keep_inside);

/* The box round the lit dots; false if there are none. */
bool dw_image_bounds(const DwImage *image, DwBox *box);
