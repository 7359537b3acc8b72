/* Fills a grid view with the glyphs of the font that an editor holds. */
#pragma once

#include "session/editor.h"
#include "widgets/helpers.h"

/* The view then follows the editor. */
void dw_glyph_list_attach(GtkGridView *view, DwEditor *editor);
gunichar dw_glyph_list_character(GtkGridView *view, guint position);
