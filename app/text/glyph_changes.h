/* Ways to change a glyph that is held by value. Dots that it shares stay as they are. */
#pragma once

#include "document/glyph.h"

/* Thickens its upright strokes, more for a larger `ascent`, without closing the gaps between. */
void dw_glyph_embolden(DwGlyph *glyph, int ascent);
/* Scales it down, evenly, to this many rows. It must have more. */
void dw_glyph_reduce(DwGlyph *glyph, int rows);
/* New dots, larger by one on each side: the ink and all that touches it. */
DwBitmap *dw_ink_spread(const DwBitmap *ink);
/* New dots without the lowest row that repeats the one above it; NULL if there is none. */
DwBitmap *dw_ink_shorten(const DwBitmap *ink);
/* Whether their ink meets, even at a corner, with the second one's pen at x,y from the first's. */
bool dw_glyphs_touch(const DwGlyph *first, const DwGlyph *second, int x, int y);
