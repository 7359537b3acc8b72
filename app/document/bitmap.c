#include "document/bitmap.h"

#include <string.h>

static size_t area_of(const DwBitmap *bitmap)
{
    return (size_t)bitmap->width * (size_t)bitmap->height;
}

DwBitmap *dw_bitmap_new(int width, int height)
{
    g_assert(width > 0 && height > 0);

    DwBitmap *bitmap = g_malloc0(sizeof *bitmap + (size_t)width * (size_t)height);
    g_atomic_ref_count_init(&bitmap->references);
    bitmap->width = width;
    bitmap->height = height;
    return bitmap;
}

DwBitmap *dw_bitmap_from_image(const DwImage *image)
{
    DwBitmap *bitmap = dw_bitmap_new(image->width, image->height);

    for (size_t i = 0, area = area_of(bitmap); i < area; i++)
        bitmap->dots[i] = image->dots[i] != DW_CLEAR;
    return bitmap;
}

DwBitmap *dw_bitmap_ref(DwBitmap *bitmap)
{
    g_atomic_ref_count_inc(&bitmap->references);
    return bitmap;
}

void dw_bitmap_unref(DwBitmap *bitmap)
{
    if (g_atomic_ref_count_dec(&bitmap->references))
        g_free(bitmap);
}

bool dw_bitmap_equal(const DwBitmap *first, const DwBitmap *second)
{
    return first == second || (first->width == second->width && first->height == second->height &&
                               memcmp(first->dots, second->dots, area_of(first)) == 0);
}

bool dw_bitmap_bounds(const DwBitmap *bitmap, DwBox *box)
{
    *box = (DwBox){bitmap->width, bitmap->height, -1, -1};
    for (int y = 0; y < bitmap->height; y++)
        for (int x = 0; x < bitmap->width; x++)
            if (DW_DOT(bitmap, x, y))
                *box = (DwBox){MIN(box->left, x), MIN(box->top, y), MAX(box->right, x), y};
    return box->right >= 0;
}

void dw_bitmap_fill(DwBitmap *bitmap, DwBox box, bool value)
{
    box = dw_box_clip(box, bitmap->width, bitmap->height);
    for (int64_t y = box.top; y <= box.bottom; y++)
        for (int64_t x = box.left; x <= box.right; x++)
            DW_DOT(bitmap, x, y) = value;
}

void dw_bitmap_overlay(DwBitmap *bitmap, const DwBitmap *top, int64_t x, int64_t y)
{
    DwBox box = dw_box_clip((DwBox){x, y, x + top->width - 1, y + top->height - 1}, bitmap->width,
                            bitmap->height);

    for (int64_t row = box.top; row <= box.bottom; row++)
        for (int64_t column = box.left; column <= box.right; column++)
            DW_DOT(bitmap, column, row) |= DW_DOT(top, column - x, row - y);
}

DwBitmap *dw_bitmap_crop(const DwBitmap *bitmap, DwBox box)
{
    DwBitmap *part =
        dw_bitmap_new((int)(box.right - box.left + 1), (int)(box.bottom - box.top + 1));

    dw_bitmap_overlay(part, bitmap, -box.left, -box.top);
    return part;
}

DwBitmap *dw_bitmap_transpose(const DwBitmap *bitmap)
{
    DwBitmap *transposed = dw_bitmap_new(bitmap->height, bitmap->width);

    for (int y = 0; y < bitmap->height; y++)
        for (int x = 0; x < bitmap->width; x++)
            DW_DOT(transposed, y, x) = DW_DOT(bitmap, x, y);
    return transposed;
}

DwImage *dw_bitmap_to_image(const DwBitmap *bitmap, DwColour colour)
{
    DwImage *image = dw_image_new(bitmap->width, bitmap->height);

    for (size_t i = 0, area = area_of(bitmap); i < area; i++)
        image->dots[i] = bitmap->dots[i] ? colour : DW_CLEAR;
    return image;
}
