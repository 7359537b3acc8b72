/* Sets a message's text in its zone: chooses the font's size, breaks lines and fills pages. */
#pragma once

#include "text/layout.h"

typedef struct {
    /* Its font, rows and carried glyphs are chosen here. */
    DwTextStyle style;
    const char *font;
    int width;
    int height;
    DwAlign align;
    DwValign valign;
    DwOverflow overflow;
    int line_spacing;
    /* Of DwCarriedFont: what the document carries, and what gathers the glyphs used. Both may be
     * NULL. */
    const GPtrArray *carried;
    GPtrArray *record;
    /* Unless NULL, its glyphs are gathered too: what a clock may show on another day. */
    const char *spare_text;
    /* Gives a new list for the style's pictures, none taller than `rows`. */
    GPtrArray *(*make_pictures)(int rows, gpointer data);
    gpointer data;
    bool opens_no_files;
} DwPaging;

/*
 * Of DwText, at least one. Each is as tall as the zone, except that text which rolls is one tall
 * page. Warnings are added a line each.
 */
GPtrArray *dw_text_pages(const char *text, const DwPaging *paging, GString *warnings,
                         GError **error);
