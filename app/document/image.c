#include "document/image.h"

#include "document/box.h"

DwImage *dw_image_new(int width, int height)
{
    g_assert(width > 0 && height > 0);

    DwImage *image = g_malloc0(sizeof *image + (size_t)width * (size_t)height * sizeof(DwColour));
    g_atomic_ref_count_init(&image->references);
    image->width = width;
    image->height = height;
    return image;
}

DwImage *dw_image_copy(const DwImage *image)
{
    DwImage *copy = g_malloc(sizeof *image + dw_image_area(image) * sizeof(DwColour));

    g_atomic_ref_count_init(&copy->references);
    copy->width = image->width;
    copy->height = image->height;
    memcpy(copy->dots, image->dots, dw_image_area(image) * sizeof(DwColour));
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
    return first == second ||
           (first->width == second->width && first->height == second->height &&
            memcmp(first->dots, second->dots, dw_image_area(first) * sizeof(DwColour)) == 0);
}

bool dw_image_is_blank(const DwImage *image)
{
    return image->dots[0] == DW_CLEAR &&
           memcmp(image->dots, image->dots + 1, (dw_image_area(image) - 1) * sizeof(DwColour)) == 0;
}

void dw_image_overlay(DwImage *image, const DwImage *top, int64_t x, int64_t y)
{
    DwBox box = dw_box_clip((DwBox){x, y, x + top->width - 1, y + top->height - 1}, image->width,
                            image->height);

    for (int64_t row = box.top; row <= box.bottom && box.left <= box.right; row++) {
        const DwColour *from = &DW_DOT(top, box.left - x, row - y);
        DwColour *to = &DW_DOT(image, box.left, row);
        for (int64_t i = 0; i <= box.right - box.left; i++)
            to[i] = from[i] != DW_CLEAR ? from[i] : to[i];
    }
}

DwImage *dw_image_in_colours(DwImage *image, DwColourMode colours, int64_t *lost)
{
    DwImage *converted = dw_image_ref(image);

    for (size_t i = 0, area = dw_image_area(image); colours != DW_COLOURS_RGB && i < area; i++) {
        DwColour colour = dw_colour_in(colours, image->dots[i]);
        if (colour == image->dots[i])
            continue;
        if (lost)
            *lost += colour == DW_CLEAR && dw_colour_is_lit(image->dots[i]);
        dw_image_make_writable(&converted)->dots[i] = colour;
    }
    return converted;
}

bool dw_raster_equal(DwRaster first, DwRaster second)
{
    return first.width == second.width && first.height == second.height &&
           first.colours == second.colours;
}
