/* Chooses a font by name or file, and then emits "chosen" with that; "" is the default. */
#pragma once

#include "widgets/helpers.h"

#define DW_TYPE_FONT_CHOOSER (dw_font_chooser_get_type())
G_DECLARE_FINAL_TYPE(DwFontChooser, dw_font_chooser, DW, FONT_CHOOSER, GtkBox)

void dw_font_chooser_show(DwFontChooser *self, const char *name);
/* The samples show this text, and fonts that have all its letters come first. */
void dw_font_chooser_set_sample(DwFontChooser *self, const char *text);
