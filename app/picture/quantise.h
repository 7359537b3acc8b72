/* Choosing at most 256 colours for a picture, as a GIF needs. */
#pragma once

#include "document/colour.h"

#define DW_MAX_INDEXED_COLOURS 256

/*
 * Fills `palette`, gives each pixel its place there in `indices`, and returns the count of colours.
 * A picture that has no more than the palette holds is kept exactly, and black always is.
 */
int dw_quantise(const uint32_t *pixels, size_t count, DwColour *palette, uint8_t *indices);
