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
        DwColour *row = &DW_DOT(rolled, 0, wrap(y + down, image->height));
        memcpy(row + wrapped, &DW_DOT(image, 0, y), moved * sizeof *row);
        memcpy(row, &DW_DOT(image, 0, y) + moved, wrapped * sizeof *row);
    }
    return rolled;
}

DwImage *dw_image_flip(const DwImage *image, DwMirror mirror)
{
    DwImage *flipped = dw_image_new(image->width, image->height);

    for (int y = 0; y < image->height; y++)
        for (int x = 0; x < image->width; x++)
            DW_DOT(flipped, x, y) =
                DW_DOT(image, (mirror & DW_MIRROR_HORIZONTAL) ? image->width - 1 - x : x,
                       (mirror & DW_MIRROR_VERTICAL) ? image->height - 1 - y : y);
    return flipped;
}

DwImage *dw_image_rotate(const DwImage *image, int quarters)
{
    if (quarters % 2 == 0)
        return dw_image_flip(image, quarters % 4 == 0 ? DW_MIRROR_NONE : DW_MIRROR_BOTH);

    g_autoptr(DwImage) transposed = dw_image_new(image->height, image->width);
    for (int y = 0; y < image->height; y++)
        for (int x = 0; x < image->width; x++)
            DW_DOT(transposed, y, x) = DW_DOT(image, x, y);
    return dw_image_flip(transposed, quarters % 4 == 1 ? DW_MIRROR_HORIZONTAL : DW_MIRROR_VERTICAL);
}

DwImage *dw_image_crop(const DwImage *image, DwBox box)
{
    DwImage *part = dw_image_new((int)(box.right - box.left + 1), (int)(box.bottom - box.top + 1));
    DwBox inside = dw_box_clip(box, image->width, image->height);

    for (int64_t y = inside.top; y <= inside.bottom && inside.left <= inside.right; y++)
        memcpy(&DW_DOT(part, inside.left - box.left, y - box.top), &DW_DOT(image, inside.left, y),
               (size_t)(inside.right - inside.left + 1) * sizeof(DwColour));
    return part;
}

DwImage *dw_image_mask(const DwImage *image, const DwBitmap *mask, bool keep_inside)
{
    DwImage *masked = dw_image_copy(image);

    for (size_t i = 0, area = dw_image_area(image); i < area; i++)
        if (mask->dots[i] != keep_inside)
            masked->dots[i] = DW_CLEAR;
    return masked;
}

bool dw_image_bounds(const DwImage *image, DwBox *box)
{
    *box = (DwBox){image->width, image->height, -1, -1};
    for (int y = 0; y < image->height; y++)
        for (int x = 0; x < image->width; x++)
            if (dw_colour_is_lit(DW_DOT(image, x, y)))
                *box = (DwBox){MIN(box->left, x), MIN(box->top, y), MAX(box->right, x), y};
    return box->right >= 0;
}

DwImage *dw_image_scale(const DwImage *image, int width, int height)
{
    DwImage *scaled = dw_image_new(width, height);

    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            DW_DOT(scaled, x, y) = DW_DOT(image, (2 * x + 1) * image->width / (2 * width),
                                          (2 * y + 1) * image->height / (2 * height));
    return scaled;
}
