/* Choosing a few colours for a picture, as a GIF or a small board needs. */
#pragma once

#include "document/colour.h"

#define DW_MAX_INDEXED_COLOURS 256

/*
 * Fills `palette`, gives each pixel its place there in `indices`, and returns the count of colours.
 * A picture that has no more than `most` is kept exactly, and black always is.
 */
int dw_quantise(const uint32_t *pixels, size_t count, guint most, DwColour *palette,
                uint8_t *indices);
