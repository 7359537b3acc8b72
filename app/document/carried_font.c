#include "document/carried_font.h"

static void carried_font_free(gpointer data)
{
    DwCarriedFont *font = data;

    g_hash_table_unref(font->glyphs);
    g_free(font->name);
    g_free(font);
}

GPtrArray *dw_carried_fonts_new(void)
{
    return g_ptr_array_new_with_free_func(carried_font_free);
}

DwCarriedFont *dw_carried_fonts_add(GPtrArray *fonts, const char *name, int rows, bool in_colour)
{
    g_return_val_if_fail(fonts && name, NULL);

    for (guint i = 0; i < fonts->len; i++) {
        DwCarriedFont *font = fonts->pdata[i];
        if (font->rows == rows && font->in_colour == in_colour && g_str_equal(font->name, name))
            return font;
    }

    DwCarriedFont *font = g_new(DwCarriedFont, 1);
    *font = (DwCarriedFont){g_strdup(name), rows, in_colour,
                            .glyphs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free,
                                                            (GDestroyNotify)dw_glyph_free)};
    g_ptr_array_add(fonts, font);
    return font;
}

/* Letters that are too small can still be read; ones that are too tall are cut off. */
static int unfitness(const DwCarriedFont *font, int rows, bool in_colour)
{
    int too_tall = font->rows > rows && font->ascent + font->descent > rows;

    return 2 * (ABS(rows - font->rows) + too_tall * DW_MAX_GLYPH_SIDE) +
           (font->in_colour != in_colour);
}

const DwCarriedFont *dw_carried_fonts_find(const GPtrArray *fonts, const char *name, int rows,
                                           bool in_colour)
{
    const DwCarriedFont *best = NULL;

    for (guint i = 0; fonts && i < fonts->len; i++) {
        const DwCarriedFont *font = fonts->pdata[i];
        if (g_str_equal(font->name, name) &&
            (!best || unfitness(font, rows, in_colour) < unfitness(best, rows, in_colour)))
            best = font;
    }
    return best;
}

void dw_carried_font_put(DwCarriedFont *font, const char *text, const DwGlyph *glyph)
{
    DwGlyph copy = dw_glyph_share(glyph);

    g_hash_table_insert(font->glyphs, g_strdup(text), g_memdup2(&copy, sizeof copy));
}
