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
    /* For a glyph with colours of its own, as an emoji has: the same size as `dots`. Else NULL. */
    DwImage *picture;
} DwGlyph;

/* No side of a glyph, and no distance from the pen, is greater. */
#define DW_MAX_GLYPH_SIDE 2048

/* Crops `dots`, which may be NULL, and does not keep it. */
DwGlyph *dw_glyph_new(const DwBitmap *dots, int left, int top, int advance);
/* From rows of '#' and '.', each followed by one character that parts it from the next. */
DwGlyph *dw_glyph_new_from_rows(const char *rows, int width, int height, int top, int advance);
/* It takes a reference of its own, and its dots are the picture's lit ones. */
DwGlyph *dw_glyph_new_for_picture(DwImage *picture, int left, int top, int advance);
void dw_glyph_free(DwGlyph *glyph);

/* For a glyph that is held by value: a copy that shares the dots, and the end of one. */
DwGlyph dw_glyph_share(const DwGlyph *glyph);
void dw_glyph_clear(DwGlyph *glyph);

bool dw_glyph_equal(const DwGlyph *first, const DwGlyph *second);
/* The box round its ink, from the pen. It must have ink. */
DwBox dw_glyph_box(const DwGlyph *glyph);
/* Adds the ink of another, whose pen is at x,y from this one's. The advance stays. */
void dw_glyph_add(DwGlyph *glyph, const DwGlyph *other, int x, int y);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwGlyph, dw_glyph_free)
