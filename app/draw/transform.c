#include "draw/transform.h"

static size_t wrap(int64_t value, int size)
{
    return (size_t)((value % size + size) % size);
}

DwImage *dw_image_roll(const DwImage *image, int64_t right, int64_t down)
{
    DwImage *rolled = dw_image_new(image->width, image->height);
    size_t wrapped = wrap(right, image->width);
    size_t moved = (size_t)image->width - wrapped;

    for (int y = 0; y < image->height; y++) {
        uint8_t *row = &DW_DOT(rolled, 0, wrap(y + down, image->height));
        memcpy(row + wrapped, &DW_DOT(image, 0, y), moved);
        memcpy(row, &DW_DOT(image, 0, y) + moved, wrapped);
    }
    return rolled;
}
