/* Fonts of every kind. They stay loaded for good, and are used only under dw_fonts_lock(). */
#pragma once

#include "text/glyph.h"

typedef struct DwFont DwFont;

/* Where a shaper puts a glyph, and how far the pen then moves. */
typedef void (*DwGlyphSink)(const DwGlyph *glyph, int x, int y, int advance, gpointer data);

struct DwFont {
    int ascent;
    int descent;
    /* A new glyph, or NULL if the font lacks the character. */
    DwGlyph *(*draw)(DwFont *font, gunichar character);
    /* NULL unless it has outlines. The glyphs come from left to right. */
    void (*shape)(DwFont *font, const gunichar *text, int length, bool right_to_left,
                  DwGlyphSink sink, gpointer data);
    gpointer data;
    /* Character to DwGlyph, or to NULL. */
    GHashTable *glyphs;
};

#define DW_FONT_SMALL "5x7"
#define DW_FONT_CLASSIC "classic"
#define DW_MAX_FONT_PIXELS 256

GRecMutexLocker *dw_fonts_lock(void);
/*
 * The name is one of ours, a file, an X11 bitmap font or an installed family; "" is the default.
 * An outline font is sized to fit `rows`, unless the name ends in a colon and a size in dots.
 */
DwFont *dw_font_open(const char *name, int rows, GError **error);
/* The name without its size, which is 0 if it has none. */
char *dw_font_split_name(const char *name, int *pixels);
/* NULL if the font lacks the character. */
const DwGlyph *dw_font_glyph(DwFont *font, gunichar character);
/* `first` if it has all the characters, else another font that has, else NULL. */
DwFont *dw_font_for(DwFont *first, const gunichar *characters, int count);
/* Ours, then the bitmap fonts that suit a sign, then the installed families. */
GStrv dw_font_names(void);

/* For the kinds of font. */
DwFont *dw_font_new(DwFont font);
