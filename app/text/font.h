/* Fonts of every kind. They stay loaded for good, and are used only under dw_fonts_lock(). */
#pragma once

#include "document/glyph.h"

typedef struct DwFont DwFont;

/* Where a shaper puts a glyph for the character at `index`, and how far the pen then moves. */
typedef void (*DwGlyphSink)(const DwGlyph *glyph, int index, int x, int y, int advance,
                            gpointer data);

struct DwFont {
    int ascent;
    int descent;
    /* A new glyph, or NULL if the font lacks the character. */
    DwGlyph *(*draw)(DwFont *font, gunichar character);
    /* NULL unless it can be had at any size. The glyphs come from left to right. */
    void (*shape)(DwFont *font, const gunichar *text, int length, bool right_to_left,
                  DwGlyphSink sink, gpointer data);
    /* NULL unless it has its own way to put marks on a letter; that gives a new glyph, or NULL to
     * leave these marks to the usual way. */
    DwGlyph *(*compose)(DwFont *font, const gunichar *characters, int count);
    gpointer data;
    /* Character to DwGlyph, or to NULL. */
    GHashTable *glyphs;
    /* It is a part of the program, so every computer has it. */
    bool is_built_in;
};

#define DW_MAX_FONT_PIXELS 256

GRecMutexLocker *dw_fonts_lock(void);
/* The font's own; NULL if it lacks the character. */
const DwGlyph *dw_font_glyph(DwFont *font, gunichar character);
/* For the kinds of font. */
DwFont *dw_font_new(DwFont font);
