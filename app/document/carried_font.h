/*
 * The letters of one font at one size that a document's messages use, as they were drawn where it
 * was saved. They stand in where that font is missing. One that a document holds is never changed.
 */
#pragma once

#include "document/glyph.h"

typedef struct {
    char *name;
    /* The rows that a line had, and whether its emoji were in colour. */
    int rows;
    bool in_colour;
    int ascent;
    int descent;
    /*
     * Text to DwGlyph. The text is a letter with its marks; or, where neighbours change its shape
     * or advance, what precedes it, the letter and what follows, with a tab between them.
     */
    GHashTable *glyphs;
} DwCarriedFont;

#define DW_MAX_CARRIED_FONTS 2000

/* An empty list of DwCarriedFont, which owns them. */
GPtrArray *dw_carried_fonts_new(void);
/* The list's own font with that name, rows and colour, which is added if it is not there. */
DwCarriedFont *dw_carried_fonts_add(GPtrArray *fonts, const char *name, int rows, bool in_colour);
/* The one of that name that suits these rows best, or NULL. `fonts` may be NULL. */
const DwCarriedFont *dw_carried_fonts_find(const GPtrArray *fonts, const char *name, int rows,
                                           bool in_colour);
/* It keeps copies. */
void dw_carried_font_put(DwCarriedFont *font, const char *text, const DwGlyph *glyph);
