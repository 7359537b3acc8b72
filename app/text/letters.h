/* A text's letters in the order of writing, each with its final glyph, before lines are made. */
#pragma once

#include "text/style.h"

typedef struct {
    DwGlyph glyph;
    /* DW_CLEAR for the style's own. */
    DwColour colour;
    /* Odd where the text runs from right to left. */
    uint8_t level;
    bool is_space;
    /* A line may break before it; and one must, in its place. */
    bool starts_word;
    bool ends_line;
} DwLetter;

typedef struct {
    /* Of DwLetter. */
    GArray *letters;
    /* The main font's. */
    int ascent;
    int descent;
    /* The rows above the baseline, of those that the style gives a line. */
    int headroom;
    bool is_right_to_left;
    /* The characters that no font has, which are drawn as boxes. */
    GString *missing;
    /* Some letters of another font had to be scaled down too far to be read. */
    bool is_crushed;
    /* The main font is missing, and the document does not carry all the letters. */
    bool uses_stand_in;
} DwLetters;

/* Without `find_words`, no letter starts a word. */
DwLetters *dw_letters_new(const char *text, const DwTextStyle *style, bool find_words);
void dw_letters_free(DwLetters *letters);
/* Such as "no font has “☃” (U+2603)"; NULL if nothing is missing. */
char *dw_describe_missing(const char *characters);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwLetters, dw_letters_free)
