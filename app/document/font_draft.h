/*
 * A font that is being edited, while the document's canvas holds one of its glyphs. It is a part of
 * the document so that undo covers it. One that a document holds is never changed.
 */
#pragma once

#include "document/glyph.h"

typedef struct {
    int ascent;
    int descent;
    /* Both are character to DwGlyph: the font as it was opened, which copies share, and what has
     * been drawn since. */
    GHashTable *opened;
    GHashTable *drawn;
    /* Its Thai marks are placed as the eight-row font's are. */
    bool has_thai_beside;

    /* The glyph on the canvas, and where on that its pen is. */
    gunichar character;
    int advance;
    int pen_x;
    int baseline;
} DwFontDraft;

/* With no glyphs. */
DwFontDraft *dw_font_draft_new(int ascent, int descent);
DwFontDraft *dw_font_draft_copy(const DwFontDraft *draft);
DwFontDraft *dw_font_draft_ref(DwFontDraft *draft);
void dw_font_draft_unref(DwFontDraft *draft);

/* These two know nothing of the canvas. The first lends, and gives NULL if there is none. */
const DwGlyph *dw_font_draft_glyph(const DwFontDraft *draft, gunichar character);
/* Of gunichar, in order. */
GArray *dw_font_draft_characters(const DwFontDraft *draft);
/* For two that come from one opening. */
bool dw_font_draft_same_glyphs(const DwFontDraft *first, const DwFontDraft *second);
/* The memory that it does not share with a copy. */
size_t dw_font_draft_size(const DwFontDraft *draft);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwFontDraft, dw_font_draft_unref)
