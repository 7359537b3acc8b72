/* The font editor: a font's glyphs, a canvas with the editor's tools, and a sample that follows. */
#pragma once

#include "document/font_draft.h"
#include "widgets/helpers.h"

#define DW_TYPE_FONT_WINDOW (dw_font_window_get_type())
G_DECLARE_FINAL_TYPE(DwFontWindow, dw_font_window, DW, FONT_WINDOW, AdwWindow)

/*
 * Presents one for this draft of the font of that name; NULL if its first glyph is too large. The
 * window emits "saved" with the path of each BDF file that it writes.
 */
DwFontWindow *dw_font_window_open(GtkWindow *parent, DwFontDraft *draft, const char *font,
                                  const char *sample, GError **error);
