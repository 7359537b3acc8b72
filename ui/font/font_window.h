/* The font editor: a font's glyphs, a canvas with the editor's tools, and a sample that follows. */
#pragma once

#include "widgets/helpers.h"

#define DW_TYPE_FONT_WINDOW (dw_font_window_get_type())
G_DECLARE_FINAL_TYPE(DwFontWindow, dw_font_window, DW, FONT_WINDOW, AdwWindow)

/*
 * Presents one for this font; NULL if the font cannot be opened. An outline font with no size of
 * its own fits `rows`. The window emits "saved" with the path of each BDF file that it writes.
 */
DwFontWindow *dw_font_window_open(GtkWindow *parent, const char *font, int rows, const char *sample,
                                  GError **error);
