/* From a line of text to dots. The marquee, OUTTEXT and the text tool all come here. */
#pragma once

#include "text/font.h"

#define DW_MAX_TEXT_CHARACTERS 20000

typedef struct {
    DwFont *font;
    uint8_t level;
    /* The text is centred in this many rows. With 0, the tallest font's ascent starts at row 0. */
    int rows;
    /* Of DwImage, one for each DW_PICTURE_CHARACTER; or NULL. */
    const GPtrArray *pictures;
} DwTextStyle;

typedef struct {
    /* At least one column wide. */
    DwImage *dots;
    /* Of int: the column after each letter. */
    GArray *stops;
    /* The characters that no font has, which are drawn as boxes. */
    GString *missing;
    bool is_cut_off;
} DwText;

bool dw_text_check_length(const char *text, GError **error);
/* Fails only for a text past the limits. */
DwText *dw_text_render(const char *text, const DwTextStyle *style, GError **error);
void dw_text_free(DwText *text);
/* Such as "no font has “☃” (U+2603)"; NULL if nothing is missing. */
char *dw_text_describe_missing(const DwText *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwText, dw_text_free)
