#include "document/image.h"

DwImage *dw_image_new(int width, int height)
{
    g_assert(width > 0 && height > 0);

    DwImage *image = g_malloc0(sizeof *image + (size_t)width * (size_t)height);
    g_atomic_ref_count_init(&image->references);
    image->width = width;
    image->height = height;
    return image;
}

DwImage *dw_image_copy(const DwImage *image)
{
    DwImage *copy = dw_image_new(image->width, image->height);

    memcpy(copy->dots, image->dots, dw_image_area(image));
    return copy;
}

DwImage *dw_image_ref(DwImage *image)
{
    g_atomic_ref_count_inc(&image->references);
    return image;
}

void dw_image_unref(DwImage *image)
{
    if (g_atomic_ref_count_dec(&image->references))
        g_free(image);
}

DwImage *dw_image_make_writable(DwImage **image)
{
    if (!g_atomic_ref_count_compare(&(*image)->references, 1)) {
        DwImage *copy = dw_image_copy(*image);
        dw_image_unref(*image);
        *image = copy;
    }
    return *image;
}

size_t dw_image_area(const DwImage *image)
{
    return (size_t)image->width * (size_t)image->height;
}

bool dw_image_contains(const DwImage *image, int64_t x, int64_t y)
{
    return x >= 0 && y >= 0 && x < image->width && y < image->height;
}

bool dw_image_equal(const DwImage *first, const DwImage *second)
{
    return first == second || (first->width == second->width && first->height == second->height &&
                               memcmp(first->dots, second->dots, dw_image_area(first)) == 0);
}

bool dw_image_is_blank(const DwImage *image)
{
    return image->dots[0] == 0 &&
           memcmp(image->dots, image->dots + 1, dw_image_area(image) - 1) == 0;
}

void dw_image_overlay(DwImage *image, const DwImage *top, int64_t x, int64_t y)
{
    int64_t right = MIN(x + top->width, image->width);
    int64_t bottom = MIN(y + top->height, image->height);

    for (int64_t row = MAX(y, 0); row < bottom; row++)
        for (int64_t column = MAX(x, 0); column < right; column++) {
            uint8_t level = DW_DOT(top, column - x, row - y);
            if (level != 0)
                DW_DOT(image, column, row) = level;
        }
}

void dw_image_print_row(const DwImage *image, int y, GString *text)
{
    size_t start = text->len;

    g_string_set_size(text, start + (size_t)image->width);
    for (int x = 0; x < image->width; x++)
        text->str[start + (size_t)x] = "0123456789abcdef"[DW_DOT(image, x, y)];
}

int dw_image_scan_row(DwImage *image, int y, const char *digits)
{
    int x = 0;

    for (; x < image->width && g_ascii_isxdigit(digits[x]); x++)
        DW_DOT(image, x, y) = (uint8_t)g_ascii_xdigit_value(digits[x]);
    return x;
}
