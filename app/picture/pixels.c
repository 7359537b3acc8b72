#include "picture/pixels.h"

bool dw_pixels_crop(DwPixels *pixels, DwCrop crop, GError **error)
{
    int64_t width = (int64_t)pixels->width - crop.left - crop.right;
    int64_t height = (int64_t)pixels->height - crop.top - crop.bottom;

    if (width < 1 || height < 1)
        return dw_fail(error, DW_ERROR_INVALID, _("the crop leaves nothing of the picture"));
    pixels->data += crop.top * pixels->stride + (size_t)crop.left * pixels->channels;
    pixels->width = (int)width;
    pixels->height = (int)height;
    return true;
}

static int common_divisor(int first, int second)
{
    while (second > 0) {
        int rest = first % second;
        first = second;
        second = rest;
    }
    return first;
}

/* The largest squares that each have one colour. A photo ends the search at its first pixels. */
static int find_block(const DwPixels *pixels)
{
    int block = common_divisor(pixels->width, pixels->height);
    size_t size = pixels->channels;

    for (int y = 0; y < pixels->height && block > 1; y++) {
        const uint8_t *row = pixels->data + y * pixels->stride;
        if (y > 0 && memcmp(row, row - pixels->stride, size * pixels->width) == 0)
            continue;
        block = common_divisor(block, y);
        for (int x = 1; x < pixels->width && block > 1; x++)
            if (memcmp(row + x * size, row + (x - 1) * size, size) != 0)
                block = common_divisor(block, x);
    }
    return block;
}

uint8_t *dw_pixels_undo_enlargement(DwPixels *pixels)
{
    int block = find_block(pixels);

    if (block <= 1)
        return NULL;

    size_t size = pixels->channels;
    DwPixels small = {NULL, pixels->width / block, pixels->height / block, pixels->channels,
                      size * (pixels->width / block)};
    uint8_t *data = g_malloc(small.stride * small.height);
    for (size_t y = 0; y < (size_t)small.height; y++)
        for (size_t x = 0; x < (size_t)small.width; x++)
            memcpy(data + y * small.stride + x * size,
                   pixels->data + block * (y * pixels->stride + x * size), size);
    small.data = data;
    *pixels = small;
    return data;
}
