#include "text/emoji.h"

#define OPAQUE_ENOUGH 128
/* In a shape, a dot with less than this share of the mean brightness is a line in the drawing. */
#define LINE_SHARE 0.75

static const uint8_t *pixel_at(DwEmojiPicture picture, int x, int y)
{
    return picture.bytes + (ptrdiff_t)y * picture.stride + (ptrdiff_t)x * 4;
}

static DwBox solid_part(DwEmojiPicture picture)
{
    DwBox box = {picture.width, picture.height, -1, -1};

    for (int y = 0; y < picture.height; y++)
        for (int x = 0; x < picture.width; x++)
            if (pixel_at(picture, x, y)[3] >= OPAQUE_ENOUGH)
                box = (DwBox){MIN(box.left, x), MIN(box.top, y), MAX(box.right, x),
                              MAX(box.bottom, y)};
    return box;
}

static DwColour mean_of(DwEmojiPicture picture, DwBox box)
{
    int64_t sums[4] = {0};
    int64_t count = (box.right - box.left + 1) * (box.bottom - box.top + 1);

    for (int y = (int)box.top; y <= box.bottom; y++)
        for (int x = (int)box.left; x <= box.right; x++)
            for (int i = 0; i < 4; i++)
                sums[i] += pixel_at(picture, x, y)[i];
    if (sums[3] == 0 || sums[3] < count * OPAQUE_ENOUGH)
        return DW_CLEAR;
    return DW_RGB(MIN(sums[2] * 255 / sums[3], 255), MIN(sums[1] * 255 / sums[3], 255),
                  MIN(sums[0] * 255 / sums[3], 255));
}

static int brightness(DwColour colour)
{
    return MAX(DW_RED(colour), MAX(DW_GREEN(colour), DW_BLUE(colour)));
}

static DwBitmap *shape_of(const DwImage *image)
{
    DwBitmap *shape = dw_bitmap_from_image(image);
    double sum = 0;
    int count = 0;

    for (size_t i = 0; i < dw_image_area(image); i++) {
        sum += brightness(image->dots[i]);
        count += shape->dots[i];
    }
    for (size_t i = 0; i < dw_image_area(image); i++)
        shape->dots[i] &= brightness(image->dots[i]) * count >= LINE_SHARE * sum;
    return shape;
}

DwGlyph *dw_emoji_glyph_new(DwEmojiPicture picture, int ascent, int descent, bool in_colour)
{
    DwBox solid = solid_part(picture);
    int width = (int)(solid.right - solid.left + 1);
    int height = (int)(solid.bottom - solid.top + 1);

    if (width <= 0 || height <= 0)
        return dw_glyph_new(NULL, 0, 0, 0);

    int side = MAX(width, height);
    int rows = MAX(((ascent + descent) * height + side / 2) / side, 1);
    int columns = MAX(((ascent + descent) * width + side / 2) / side, 1);
    int top = (ascent + descent - rows) / 2 - ascent;
    g_autoptr(DwImage) image = dw_image_new(columns, rows);

    for (int y = 0; y < rows; y++)
        for (int x = 0; x < columns; x++) {
            int left = x * width / columns;
            int upper = y * height / rows;
            DW_DOT(image, x, y) =
                mean_of(picture, (DwBox){solid.left + left, solid.top + upper,
                                         solid.left + MAX((x + 1) * width / columns - 1, left),
                                         solid.top + MAX((y + 1) * height / rows - 1, upper)});
        }
    if (in_colour)
        return dw_glyph_new_for_picture(image, 0, top, columns + 1);

    g_autoptr(DwBitmap) shape = shape_of(image);
    return dw_glyph_new(shape, 0, top, columns + 1);
}
