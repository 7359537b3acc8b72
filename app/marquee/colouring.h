/* What a message's colours become on a sign that may lack them, so that it can still be read. */
#pragma once

#include "text/style.h"

typedef struct {
    /* With its colour, mode, look and ground set. */
    DwTextStyle style;
    /* DW_CLEAR for none. */
    DwColour background;
    DwBorder border;
} DwColouring;

/* `word_colours`, of DwColour, are changed in place and lent to the style. */
DwColouring dw_colouring_for(const DwMessage *message, GArray *word_colours, DwColourMode mode,
                             GString *warnings);
/* Whether it has a colour that the 16 levels lack. */
bool dw_message_needs_full_colour(const DwMessage *message);
