/* Cuts text into letters with their marks, gives each a font, and puts them in visual order. */
#pragma once

#include "text/marks.h"

/* Stands in the text for a picture. */
#define DW_PICTURE_CHARACTER 0xFFFC

typedef struct {
    gunichar characters[DW_MAX_CLUSTER];
    int count;
    /* NULL for a picture, or if no font has the letter. */
    DwFont *font;
    /* Odd where the text runs from right to left. */
    int level;
    /* For a picture, how many came before it in the text. */
    int picture;
    /* The joiner or non-joiner that follows it, or 0. */
    gunichar joiner;
} DwCluster;

/* Of DwCluster. Characters that no font has are added, once each, to `missing`. */
GArray *dw_text_clusters(DwFont *font, const char *text, GString *missing);
