/* The LCD's eight custom characters, as frames of a small document under the editor's own canvas.
 */
#pragma once

#include "widgets/helpers.h"

#define DW_TYPE_GLYPH_EDITOR (dw_glyph_editor_get_type())
G_DECLARE_FINAL_TYPE(DwGlyphEditor, dw_glyph_editor, DW, GLYPH_EDITOR, GtkBox)

/* They are kept in the setting "lcd-glyphs", a byte for each row. The signal "insert" gives a
 * character's text. */
void dw_glyph_editor_attach(DwGlyphEditor *self, GSettings *settings);
void dw_glyphs_from_settings(GSettings *settings, uint8_t *rows);
