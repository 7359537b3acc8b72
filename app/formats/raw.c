/* The original editor's picture: a level a byte, column by column. */
#include "formats/format.h"

#define SIDE 32
#define SIZE DW_RAW_BYTES

static bool recognise(const DwSource *source)
{
    size_t size;
    const uint8_t *data = g_bytes_get_data(source->bytes, &size);
    size_t levels = 0;

    for (size_t i = 0; i < size; i++)
        levels += data[i] <= DW_LEVEL_MAX;
    /* A damaged picture is claimed too, so that its error can say what is wrong with it. */
    return source->text ? size == SIZE && levels == size
                        : size == SIZE || (size > SIZE / 2 && levels > size / 10 * 9);
}

static DwDocument *read_raw(const DwSource *source, GError **error)
{
    size_t size;
    const uint8_t *data = g_bytes_get_data(source->bytes, &size);

    if (size != SIZE) {
        g_set_error(error, DW_ERROR, DW_ERROR_INVALID,
                    _("%s: a raw picture is exactly 1024 bytes long, but this one has %zu"),
                    source->label, size);
        return NULL;
    }

    g_autoptr(DwImage) image = dw_image_new(SIDE, SIDE);
    for (int i = 0; i < SIZE; i++) {
        if (data[i] > DW_LEVEL_MAX) {
            g_set_error(error, DW_ERROR, DW_ERROR_INVALID,
                        _("%s: byte %d (dot %d,%d) has level %d, but levels go from 0 to 15"),
                        source->label, i, i / SIDE, i % SIDE, data[i]);
            return NULL;
        }
        DW_DOT(image, i / SIDE, i % SIDE) = dw_level_colour(data[i]);
    }
    return dw_document_new_for_image(image, DW_COLOURS_RED_GREEN);
}

static GBytes *write_raw(const DwDocument *document, const DwWriteOptions *options, GError **error)
{
    uint8_t data[SIZE];

    if (document->width != SIDE || document->height != SIDE) {
        g_set_error(
            error, DW_ERROR, DW_ERROR_INVALID,
            _("a raw picture is always 32×32, but this one is %d×%d; save it as .dotw or .grid"),
            document->width, document->height);
        return NULL;
    }

    g_autoptr(DwImage) image = dw_document_flatten(document, options->frame);
    for (int i = 0; i < SIZE; i++)
        data[i] = (uint8_t)dw_nearest_level(DW_DOT(image, i / SIDE, i % SIDE));
    return g_bytes_new(data, SIZE);
}

const DwFormat dw_format_raw = {
    .extension = "raw",
    .title = N_("Original editor’s picture"),
    .holds_only_levels = true,
    .recognise = recognise,
    .read = read_raw,
    .write = write_raw,
};
