#include "text/glyph.h"

DwGlyph *dw_glyph_new(const DwBitmap *dots, int left, int top, int advance)
{
    DwGlyph *glyph = g_new0(DwGlyph, 1);
    DwBox ink;

    if (dots && dw_bitmap_bounds(dots, &ink))
        *glyph = (DwGlyph){dw_bitmap_crop(dots, ink), left + (int)ink.left, top + (int)ink.top, 0};
    glyph->advance = advance;
    return glyph;
}

DwGlyph *dw_glyph_new_from_rows(const char *rows, int width, int height, int top, int advance)
{
    g_autoptr(DwBitmap) dots = dw_bitmap_new(width, height);

    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            DW_DOT(dots, x, y) = rows[y * (width + 1) + x] == '#';
    return dw_glyph_new(dots, 0, top, advance);
}

void dw_glyph_free(DwGlyph *glyph)
{
    if (!glyph)
        return;
    g_clear_pointer(&glyph->dots, dw_bitmap_unref);
    g_free(glyph);
}
