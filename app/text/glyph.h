/* The dots of one letter, or of a letter with its marks. */
#pragma once

#include "document/bitmap.h"

typedef struct {
    /* NULL if there is no ink; else cropped to it. */
    DwBitmap *dots;
    /* From the pen to the corner of the dots. The row just above the baseline is -1. */
    int left;
    int top;
    int advance;
} DwGlyph;

/* Crops `dots`, which may be NULL, and does not keep it. */
DwGlyph *dw_glyph_new(const DwBitmap *dots, int left, int top, int advance);
/* From rows of '#' and '.', each followed by one character that parts it from the next. */
DwGlyph *dw_glyph_new_from_rows(const char *rows, int width, int height, int top, int advance);
void dw_glyph_free(DwGlyph *glyph);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwGlyph, dw_glyph_free)
