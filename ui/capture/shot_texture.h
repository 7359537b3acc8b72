/* Camera frames on the screen. */
#pragma once

#include "picture/shot.h"
#include "widgets/helpers.h"

#define DW_MOTION_COLOUR ((GdkRGBA){1, 0.69F, 0, 1})

/* Brightness and contrast run from -100 to 100. Each texel is the mean of `shrink` squared samples.
 */
GdkTexture *dw_texture_for_shot(const DwShot *shot, int brightness, int contrast, int shrink);
