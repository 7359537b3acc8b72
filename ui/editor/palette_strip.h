/* Beside an RGB document's canvas: the current colour, the palette, and the colours used last. */
#pragma once

#include "session/editor.h"

#include <gtk/gtk.h>

#define DW_TYPE_PALETTE_STRIP (dw_palette_strip_get_type())
G_DECLARE_FINAL_TYPE(DwPaletteStrip, dw_palette_strip, DW, PALETTE_STRIP, GtkBox)

GtkWidget *dw_palette_strip_new(DwEditor *editor, GSettings *settings);
