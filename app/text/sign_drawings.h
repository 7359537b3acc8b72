/* The drawings that the eight-row font is made of. */
#pragma once

#include "document/glyph.h"

typedef struct {
    /* In UTF-8. They all look the same. */
    const char *characters;
    /* Rows of '#' and '.' from the top, with a space between. */
    const char *rows;
    /* The last row is below the baseline. */
    bool descends;
} DwDrawing;

/* Each ends with an empty row. */
extern const DwDrawing dw_letter_drawings[];
/* Letters five rows tall, which leave room for an accent. */
extern const DwDrawing dw_low_letter_drawings[];
extern const DwDrawing dw_accent_drawings[];
extern const DwDrawing dw_thai_drawings[];

/* Pairs of a letter and the ASCII letter that looks the same. */
extern const char dw_ascii_twins[];

/* A new glyph that stands on the baseline, with one dark column after it; NULL if there is none. */
DwGlyph *dw_drawing_find(const DwDrawing *drawings, gunichar character);
