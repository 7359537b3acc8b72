/* A patch of one colour. A clear one is chequered. */
#pragma once

#include "document/colour.h"

#include <gtk/gtk.h>

#define DW_TYPE_SWATCH (dw_swatch_get_type())
G_DECLARE_FINAL_TYPE(DwSwatch, dw_swatch, DW, SWATCH, GtkWidget)

/* `key` is written on it, unless it is 0. */
GtkWidget *dw_swatch_new(DwColour colour, char key);
void dw_swatch_show(DwSwatch *self, DwColour colour);
/* Gives a button a swatch, and the colour as its name. */
void dw_swatch_fill_button(GtkButton *button, DwColour colour, char key);
DwColour dw_swatch_button_colour(GtkButton *button);
