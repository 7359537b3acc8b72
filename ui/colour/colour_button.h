/* Shows a colour, and opens a chooser for another. */
#pragma once

#include "session/editor.h"

#include <adwaita.h>

#define DW_TYPE_COLOUR_BUTTON (dw_colour_button_get_type())
G_DECLARE_FINAL_TYPE(DwColourButton, dw_colour_button, DW, COLOUR_BUTTON, AdwBin)

/* It emits "chosen" with a DwColour. The editor lends its palette; `offers_dark` adds clear and
 * black to that. */
void dw_colour_button_attach(DwColourButton *self, DwEditor *editor, const char *name,
                             bool offers_dark);
void dw_colour_button_show(DwColourButton *self, DwColour colour);
DwColour dw_colour_button_colour(DwColourButton *self);
