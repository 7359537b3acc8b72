#include "document/glyph.h"

DwGlyph *dw_glyph_new(const DwBitmap *dots, int left, int top, int advance)
{
    DwGlyph *glyph = g_new0(DwGlyph, 1);
    DwBox ink;

    if (dots && dw_bitmap_bounds(dots, &ink))
        *glyph =
            (DwGlyph){dw_bitmap_crop(dots, ink), left + (int)ink.left, top + (int)ink.top, 0, NULL};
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

DwGlyph *dw_glyph_new_for_picture(DwImage *picture, int left, int top, int advance)
{
    DwGlyph glyph = {dw_bitmap_from_image(picture), left, top, advance, dw_image_ref(picture)};

    return g_memdup2(&glyph, sizeof glyph);
}

void dw_glyph_free(DwGlyph *glyph)
{
    if (glyph)
        dw_glyph_clear(glyph);
    g_free(glyph);
}

DwGlyph dw_glyph_share(const DwGlyph *glyph)
{
    return (DwGlyph){glyph->dots ? dw_bitmap_ref(glyph->dots) : NULL, glyph->left, glyph->top,
                     glyph->advance, glyph->picture ? dw_image_ref(glyph->picture) : NULL};
}

void dw_glyph_clear(DwGlyph *glyph)
{
    g_clear_pointer(&glyph->dots, dw_bitmap_unref);
    g_clear_pointer(&glyph->picture, dw_image_unref);
}

bool dw_glyph_equal(const DwGlyph *first, const DwGlyph *second)
{
    if (first->advance != second->advance || !first->dots != !second->dots ||
        !first->picture != !second->picture)
        return false;
    return !first->dots || (first->left == second->left && first->top == second->top &&
                            dw_bitmap_equal(first->dots, second->dots) &&
                            (!first->picture || dw_image_equal(first->picture, second->picture)));
}

DwBox dw_glyph_box(const DwGlyph *glyph)
{
    return (DwBox){glyph->left, glyph->top, glyph->left + glyph->dots->width - 1,
                   glyph->top + glyph->dots->height - 1};
}

void dw_glyph_add(DwGlyph *glyph, const DwGlyph *other, int x, int y)
{
    if (!other->dots)
        return;

    DwGlyph added = dw_glyph_share(other);
    added.left += x;
    added.top += y;
    added.advance = glyph->advance;
    if (!glyph->dots) {
        *glyph = added;
        return;
    }

    DwBox own = dw_glyph_box(glyph);
    DwBox new = dw_glyph_box(&added);
    DwBox both = {MIN(own.left, new.left), MIN(own.top, new.top), MAX(own.right, new.right),
                  MAX(own.bottom, new.bottom)};
    DwGlyph joined = {
        dw_bitmap_new((int)(both.right - both.left + 1), (int)(both.bottom - both.top + 1)),
        (int)both.left, (int)both.top, glyph->advance, NULL};

    if (glyph->picture && added.picture)
        joined.picture = dw_image_new(joined.dots->width, joined.dots->height);
    for (DwGlyph *const *part = (DwGlyph *[]){glyph, &added, NULL}; *part; part++) {
        dw_bitmap_overlay(joined.dots, (*part)->dots, (*part)->left - both.left,
                          (*part)->top - both.top);
        if (joined.picture)
            dw_image_overlay(joined.picture, (*part)->picture, (*part)->left - both.left,
                             (*part)->top - both.top);
        dw_glyph_clear(*part);
    }
    *glyph = joined;
}
