#include "text/glyph_changes.h"

#define ASCENT_FOR_EACH_COLUMN 16

static void thicken(DwGlyph *glyph)
{
    g_autoptr(DwBitmap) thin = glyph->dots;

    glyph->dots = dw_bitmap_new(thin->width + 1, thin->height);
    for (int y = 0; y < thin->height; y++)
        for (int x = 0; x <= thin->width; x++)
            DW_DOT(glyph->dots, x, y) =
                dw_bitmap_has(thin, x, y) ||
                (dw_bitmap_has(thin, x - 1, y) && !dw_bitmap_has(thin, x + 1, y));
}

void dw_glyph_embolden(DwGlyph *glyph, int ascent)
{
    for (int i = 0; glyph->dots && !glyph->picture && i <= ascent / ASCENT_FOR_EACH_COLUMN; i++) {
        thicken(glyph);
        glyph->advance += glyph->advance > 0;
    }
}

/* Each new dot takes the old one at its middle, so that gaps between strokes can survive. */
void dw_glyph_reduce(DwGlyph *glyph, int rows)
{
    int height = glyph->dots->height;
    int width = glyph->dots->width;
    int columns = MAX((width * rows + height / 2) / height, 1);
    g_autoptr(DwImage) whole =
        glyph->picture ? dw_image_ref(glyph->picture) : dw_bitmap_to_image(glyph->dots, DW_AMBER);
    g_autoptr(DwImage) small = dw_image_new(columns, rows);
    bool has_colours = glyph->picture != NULL;

    for (int y = 0; y < rows; y++)
        for (int x = 0; x < columns; x++)
            DW_DOT(small, x, y) = DW_DOT(whole, (2 * x + 1) * width / (2 * columns),
                                         (2 * y + 1) * height / (2 * rows));

    g_autoptr(DwGlyph) reduced =
        dw_glyph_new_for_picture(small, 0, glyph->top * rows / height, columns + 1);
    if (!has_colours)
        g_clear_pointer(&reduced->picture, dw_image_unref);
    dw_glyph_clear(glyph);
    *glyph = dw_glyph_share(reduced);
}

DwBitmap *dw_ink_spread(const DwBitmap *ink)
{
    DwBitmap *spread = dw_bitmap_new(ink->width + 2, ink->height + 2);

    for (int y = 0; y < ink->height; y++)
        for (int x = 0; x < ink->width; x++)
            for (int row = y; row <= y + 2 && DW_DOT(ink, x, y); row++)
                memset(&DW_DOT(spread, x, row), true, 3);
    return spread;
}

DwBitmap *dw_ink_shorten(const DwBitmap *ink)
{
    for (int y = ink->height - 1; y > 0; y--) {
        if (memcmp(&DW_DOT(ink, 0, y - 1), &DW_DOT(ink, 0, y), ink->width) != 0)
            continue;
        DwBitmap *shorter = dw_bitmap_new(ink->width, ink->height - 1);
        memcpy(shorter->dots, ink->dots, (size_t)y * ink->width);
        memcpy(&DW_DOT(shorter, 0, y - 1), &DW_DOT(ink, 0, y),
               (size_t)(ink->height - y) * ink->width);
        return shorter;
    }
    return NULL;
}

bool dw_glyphs_touch(const DwGlyph *first, const DwGlyph *second, int x, int y)
{
    if (!first->dots || !second->dots)
        return false;

    g_autoptr(DwBitmap) spread = dw_ink_spread(second->dots);
    for (int row = 0; row < spread->height; row++)
        for (int column = 0; column < spread->width; column++)
            if (DW_DOT(spread, column, row) &&
                dw_bitmap_has(first->dots, x + second->left - 1 + column - first->left,
                              y + second->top - 1 + row - first->top))
                return true;
    return false;
}
