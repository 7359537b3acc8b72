/* From a line of text to dots. The marquee, OUTTEXT and the text tool all come here. */
#pragma once

#include "text/font.h"

typedef struct {
    DwFont *font;
    DwColour colour;
    /* The text is centred in this many rows. With 0, the tallest font's ascent starts at row 0. */
    int rows;
    /* Of DwImage, one for each DW_PICTURE_CHARACTER; or NULL. */
    const GPtrArray *pictures;
} DwTextStyle;

/* It keeps its glyphs and their places, since a long text's dots would take many megabytes. */
typedef struct {
    /* At least one column wide. */
    int width;
    int height;
    /* Of int: the column after each letter. */
    GArray *stops;
    /* The characters that no font has, which are drawn as boxes. */
    GString *missing;
    bool is_cut_off;

    /* The layout's own: the glyphs from the left, the widest one's width, and their colour. */
    GArray *placed;
    int widest;
    DwColour colour;
} DwText;

/* Fails only for a text past the limits. */
DwText *dw_text_render(const char *text, const DwTextStyle *style, GError **error);
void dw_text_free(DwText *text);
/* Lays the lit dots over the image, the text's corner at x,y. It needs no lock. */
void dw_text_paint(const DwText *text, DwImage *image, int x, int y);
/* All of it, as a new image. */
DwImage *dw_text_dots(const DwText *text);
/* Such as "no font has “☃” (U+2603)"; NULL if nothing is missing. */
char *dw_text_describe_missing(const DwText *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwText, dw_text_free)
