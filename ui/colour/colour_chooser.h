/* Chooses any colour: by eye, by its hex code or name, or from the document's palette. */
#pragma once

#include "document/document.h"

#include <gtk/gtk.h>

#define DW_TYPE_COLOUR_CHOOSER (dw_colour_chooser_get_type())
G_DECLARE_FINAL_TYPE(DwColourChooser, dw_colour_chooser, DW, COLOUR_CHOOSER, GtkBox)

/* It emits "chosen" with a DwColour, and whether the user has finished. */
void dw_colour_chooser_show(DwColourChooser *self, DwColour colour, const DwDocument *document,
                            bool offers_dark);
