/*
 * A text that is laid out: its letters and their places, since a long text's dots would take many
 * megabytes. It never changes, and painting it needs no lock.
 */
#pragma once

#include "document/glyph.h"
#include "document/message.h"

typedef struct {
    /* Its left and top count from the text's corner. A space has no dots. */
    DwGlyph glyph;
    /* What is painted under all the ink: an outline, or a dark ground. It may be NULL. */
    DwBitmap *surround;
    /* DW_CLEAR where the text's own colour or fill shows. */
    DwColour colour;
    /* The column of the pen before it. */
    int pen;
    /* Its place in the order of writing. */
    int order;
    /* The rows of its line's ink, for a fill from top to bottom. */
    int line_top;
    int line_rows;
} DwPlacedLetter;

typedef struct {
    /* At least one column wide. */
    int width;
    int height;
    bool is_right_to_left;
    bool is_cut_off;
    /* The characters that no font has, which are drawn as boxes. */
    GString *missing;

    /* Of DwPlacedLetter, by their left edges; and how far one's ink or advance reaches. */
    GArray *placed;
    int widest;
    DwColourMode mode;
    DwColour colour;
    DwTextLook look;
} DwText;

/* Where a letter is painted, from its place at rest. */
typedef struct {
    int x;
    int y;
    bool is_hidden;
} DwLetterMove;

typedef DwLetterMove (*DwLetterMover)(const DwPlacedLetter *letter, gconstpointer data);

/* With no letters. */
DwText *dw_text_new(int width, int height);
/* In upright slices, which effects move as they move letters. */
DwText *dw_text_new_for_picture(DwImage *picture);
void dw_text_free(DwText *text);

/* Lays it over the image, its corner at x,y. Dots that it darkens become DW_BLACK. */
void dw_text_paint(const DwText *text, DwImage *image, int x, int y);
/* The same, for the letters that would be in sight at rest, each moved as `mover` says. */
void dw_text_paint_moved(const DwText *text, DwImage *image, int x, int y, DwLetterMover mover,
                         gconstpointer data);
/* The first and last, in the order of writing, of the letters in this box; false if none. */
bool dw_text_letters_in(const DwText *text, DwBox box, int *first, int *last);
/* All of it, as a new image. */
DwImage *dw_text_dots(const DwText *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwText, dw_text_free)
