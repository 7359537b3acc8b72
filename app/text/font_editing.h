/*
 * Editing a font on a canvas, one glyph at a time. The bottom layer shows the glyph's cell, and all
 * that is lit in the layers above it is the glyph.
 */
#pragma once

#include "document/document.h"
#include "text/font.h"

#define DW_GLYPH_INK_LAYER 1

/* A new draft with every glyph that the font has. */
DwFontDraft *dw_font_draft_open(DwFont *font);
/* A new draft with those of its glyphs that are single characters. */
DwFontDraft *dw_font_draft_from_carried(const DwCarriedFont *font);
/* A new document that has this character's glyph on its canvas, or an empty cell. */
DwDocument *dw_font_canvas_new(const DwFontDraft *draft, gunichar character, GError **error);

/* The first in `text` that is no space; else A, if the font has it; else the font's first. */
gunichar dw_font_draft_first_character(const DwFontDraft *draft, const char *text);
/* Such as “ก U+0E01”. The caller frees it. */
char *dw_character_describe(gunichar character);
/* One letter, or its code as in U+0E01. */
bool dw_character_parse(const char *text, gunichar *character, GError **error);

/* For the rest, the document has a draft. */

/* A new draft, in which what the canvas shows counts too. */
DwFontDraft *dw_font_draft_settle(const DwDocument *document);
/* A new document like it, but for the advance of its glyph. */
DwDocument *dw_font_canvas_with_advance(const DwDocument *document, int advance, GError **error);
/* A new image of the text, as it will look in the saved font. */
DwImage *dw_font_draft_sample(const DwDocument *document, const char *text);
