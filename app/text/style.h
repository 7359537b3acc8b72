/* All that decides how a text's dots look. */
#pragma once

#include "document/carried_font.h"
#include "document/message.h"
#include "text/font.h"

typedef struct {
    DwFont *font;
    DwColour colour;
    /* A line is centred in this many rows. With 0, the tallest font's ascent starts at row 0. */
    int rows;
    /* Of DwImage, one for each DW_PICTURE_CHARACTER; or NULL. */
    const GPtrArray *pictures;
    /* Of DwColour, one for each DW_COLOUR_CHARACTER, where DW_CLEAR goes back; or NULL. */
    const GArray *colours;

    DwColourMode mode;
    DwTextLook look;
    /* Each letter darkens a box round itself, so that it can be read on any dots. */
    bool clears_ground;
    /* Letters that would be cut off, as g is in five rows, are each moved into the line. */
    bool fits_each_letter;

    /* These stand in for fallback fonts, and with `lacks_font` for `font` too. May be NULL. */
    const DwCarriedFont *carried;
    bool lacks_font;
    /* Unless NULL, it gets every letter but those of our own and the default fonts, which are
     * installed with the program. */
    DwCarriedFont *record;
    bool is_default_font;
} DwTextStyle;
