#include "text/font_editing.h"

#include "text/clusters.h"
#include "text/layout.h"
#include "text/sign_font.h"

#define LAST_CHARACTER 0x1FAFF
/* Our own fonts have nothing later, and are slow to ask. */
#define LAST_BUILT_IN_CHARACTER 0x27FF
#define MARGIN 2
#define ABOVE_BASELINE DW_LEVEL(0, 1)
#define BELOW_BASELINE DW_LEVEL(1, 0)

DwFontDraft *dw_font_draft_open(DwFont *font)
{
    g_return_val_if_fail(font, NULL);

    g_autoptr(GRecMutexLocker) locker = dw_fonts_lock();
    DwFontDraft *draft = dw_font_draft_new(font->ascent, font->descent);
    gunichar last = font->is_built_in ? LAST_BUILT_IN_CHARACTER : LAST_CHARACTER;

    draft->has_thai_beside = font->compose != NULL;
    for (gunichar character = ' '; character <= last; character++) {
        DwGlyph *glyph = g_unichar_validate(character) ? font->draw(font, character) : NULL;
        if (!glyph)
            continue;
        g_clear_pointer(&glyph->picture, dw_image_unref);
        g_hash_table_insert(draft->opened, GUINT_TO_POINTER(character), glyph);
    }
    return draft;
}

DwFontDraft *dw_font_draft_from_carried(const DwCarriedFont *font)
{
    DwFontDraft *draft = dw_font_draft_new(font->ascent, font->descent);
    GHashTableIter glyphs;
    gpointer text;
    gpointer value;

    for (g_hash_table_iter_init(&glyphs, font->glyphs);
         g_hash_table_iter_next(&glyphs, &text, &value);) {
        const DwGlyph *glyph = value;
        if (g_utf8_strlen(text, -1) == 1)
            g_hash_table_insert(draft->opened, GUINT_TO_POINTER(g_utf8_get_char(text)),
                                dw_glyph_new(glyph->dots, glyph->left, glyph->top, glyph->advance));
    }
    return draft;
}

static int usual_advance(const DwFontDraft *draft, gunichar character)
{
    const DwGlyph *digit = dw_font_draft_glyph(draft, '0');

    return g_unichar_ismark(character) ? 0 : digit ? digit->advance : MAX(draft->ascent, 1);
}

/* There is room for a square letter; and before the pen of a mark, for the letter under it. */
static DwDocument *canvas_for(const DwFontDraft *draft, gunichar character, const DwGlyph *glyph,
                              GError **error)
{
    int rows = draft->ascent + draft->descent;
    DwBox box = {glyph->advance == 0 ? -usual_advance(draft, '0') : 0, -draft->ascent,
                 MAX(glyph->advance, rows) - 1, draft->descent - 1};
    DwBox ink = glyph->dots ? dw_glyph_box(glyph) : box;
    int pen_x = MARGIN - (int)MIN(box.left, ink.left);
    int baseline = MARGIN - (int)MIN(box.top, ink.top);
    int width = pen_x + (int)MAX(box.right, ink.right) + 1 + MARGIN;
    int height = baseline + (int)MAX(box.bottom, ink.bottom) + 1 + MARGIN;

    if (MAX(width, height) > DW_MAX_SIDE) {
        g_set_error(error, DW_ERROR, DW_ERROR_LIMIT,
                    _("this glyph needs %d×%d dots, and a canvas has at most %d×%d"), width, height,
                    DW_MAX_SIDE, DW_MAX_SIDE);
        return NULL;
    }

    DwDocument *document = dw_document_new(width, height);
    DwImage *cell = dw_document_edit_cel(document, 0, 0);
    DwImage *dots = dw_image_new(width, height);
    g_autoptr(DwImage) drawing = glyph->dots ? dw_bitmap_to_image(glyph->dots, DW_AMBER) : NULL;

    for (int y = -draft->ascent; y < draft->descent; y++)
        for (int x = (int)box.left; x < glyph->advance; x++)
            DW_DOT(cell, pen_x + x, baseline + y) =
                dw_level_colour(y < 0 ? ABOVE_BASELINE : BELOW_BASELINE);
    if (drawing)
        dw_image_overlay(dots, drawing, pen_x + glyph->left, baseline + glyph->top);
    g_ptr_array_add(dw_document_edit_frame(document, 0)->cels, dots);
    document->layer_count = DW_GLYPH_INK_LAYER + 1;
    document->layers[DW_GLYPH_INK_LAYER].visible = true;
    dw_document_name_layer(document, 0, _("Cell"));
    dw_document_name_layer(document, DW_GLYPH_INK_LAYER, _("Glyph"));
    document->font_draft = dw_font_draft_copy(draft);
    document->font_draft->character = character;
    document->font_draft->advance = glyph->advance;
    document->font_draft->pen_x = pen_x;
    document->font_draft->baseline = baseline;
    return document;
}

DwDocument *dw_font_canvas_new(const DwFontDraft *draft, gunichar character, GError **error)
{
    const DwGlyph *glyph = dw_font_draft_glyph(draft, character);

    return canvas_for(draft, character,
                      glyph ? glyph : &(DwGlyph){.advance = usual_advance(draft, character)},
                      error);
}

gunichar dw_font_draft_first_character(const DwFontDraft *draft, const char *text)
{
    for (; *text; text = g_utf8_next_char(text))
        if (g_unichar_isgraph(g_utf8_get_char(text)) &&
            g_utf8_get_char(text) != DW_PICTURE_CHARACTER)
            return g_utf8_get_char(text);

    g_autoptr(GArray) characters = dw_font_draft_characters(draft);
    return dw_font_draft_glyph(draft, 'A') || characters->len == 0
               ? 'A'
               : g_array_index(characters, gunichar, 0);
}

char *dw_character_describe(gunichar character)
{
    /* A mark is shown on a dotted circle. */
    GString *text = g_string_new(g_unichar_ismark(character) ? "◌" : "");

    if (g_unichar_isgraph(character))
        g_string_append_c(g_string_append_unichar(text, character), ' ');
    g_string_append_printf(text, "U+%04X", character);
    return g_string_free(text, FALSE);
}

bool dw_character_parse(const char *text, gunichar *character, GError **error)
{
    g_autofree char *composed = g_utf8_normalize(text, -1, G_NORMALIZE_NFC);
    guint64 code = composed && g_utf8_strlen(composed, -1) == 1 ? g_utf8_get_char(composed) : 0;

    if (g_ascii_strncasecmp(text, "U+", 2) == 0)
        g_ascii_string_to_unsigned(text + 2, 16, 0, G_MAXINT, &code, NULL);
    *character = (gunichar)code;
    return (code >= ' ' && g_unichar_validate(*character)) ||
           dw_fail(error, DW_ERROR_INVALID, _("give one letter, or a code such as U+0E01"));
}

static DwGlyph *glyph_on_canvas(const DwDocument *document)
{
    const DwFontDraft *draft = document->font_draft;
    g_autoptr(DwBitmap) dots = dw_bitmap_new(document->width, document->height);

    for (int layer = MIN(DW_GLYPH_INK_LAYER, document->layer_count - 1);
         layer < document->layer_count; layer++) {
        const DwImage *cel = dw_document_cel(document, 0, layer);
        for (size_t i = 0; i < dw_image_area(cel); i++)
            dots->dots[i] |= dw_colour_is_lit(cel->dots[i]);
    }
    return dw_glyph_new(dots, -draft->pen_x, -draft->baseline, draft->advance);
}

DwFontDraft *dw_font_draft_settle(const DwDocument *document)
{
    g_return_val_if_fail(document->font_draft, NULL);

    DwFontDraft *draft = dw_font_draft_copy(document->font_draft);
    g_autoptr(DwGlyph) glyph = glyph_on_canvas(document);
    gpointer key = GUINT_TO_POINTER(draft->character);
    const DwGlyph *opened = g_hash_table_lookup(draft->opened, key);

    /* A look at an empty cell must not put a blank letter into the font. */
    if (opened ? dw_glyph_equal(opened, glyph)
               : !glyph->dots && !g_unichar_isspace(draft->character))
        g_hash_table_remove(draft->drawn, key);
    else
        g_hash_table_insert(draft->drawn, key, g_steal_pointer(&glyph));
    return draft;
}

DwDocument *dw_font_canvas_with_advance(const DwDocument *document, int advance, GError **error)
{
    g_return_val_if_fail(document->font_draft && advance >= 0, NULL);

    g_autoptr(DwGlyph) glyph = glyph_on_canvas(document);

    glyph->advance = advance;
    return canvas_for(document->font_draft, document->font_draft->character, glyph, error);
}

static DwGlyph *draw(DwFont *font, gunichar character)
{
    const DwGlyph *glyph = dw_font_draft_glyph(font->data, character);

    return glyph ? dw_glyph_new(glyph->dots, glyph->left, glyph->top, glyph->advance) : NULL;
}

DwImage *dw_font_draft_sample(const DwDocument *document, const char *text)
{
    g_autoptr(DwFontDraft) draft = dw_font_draft_settle(document);
    g_autoptr(GHashTable) glyphs =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)dw_glyph_free);
    DwFont font = {draft->ascent, draft->descent,
                   draw,          .compose = draft->has_thai_beside ? dw_thai_compose : NULL,
                   draft,         glyphs};
    DwTextStyle style = {&font, DW_AMBER, .rows = draft->ascent + draft->descent + MARGIN};
    g_autoptr(DwText) set = dw_text_render(text, &style, NULL);

    return set ? dw_text_dots(set) : dw_image_new(1, 1);
}
