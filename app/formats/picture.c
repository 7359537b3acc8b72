#include "formats/picture.h"

bool dw_source_starts_with(const DwSource *source, const char *magic)
{
    return g_bytes_get_size(source->bytes) >= strlen(magic) &&
           memcmp(g_bytes_get_data(source->bytes, NULL), magic, strlen(magic)) == 0;
}

bool dw_picture_check_size(int64_t width, int64_t height, GError **error)
{
    if (width < 1 || height < 1)
        return dw_fail(error, DW_ERROR_INVALID, _("the picture has no pixels"));
    if (MAX(width, height) > DW_MAX_PICTURE_SIDE || width * height > DW_MAX_PICTURE_PIXELS)
        return dw_fail(error, DW_ERROR_LIMIT,
                       _("a picture of %lld×%lld is over the limit of %d megapixels, or %d pixels "
                         "a side; make it smaller"),
                       (long long)width, (long long)height, (int)(DW_MAX_PICTURE_PIXELS / 1000000),
                       DW_MAX_PICTURE_SIDE);
    return true;
}

static DwDocument *start_document(const DwPixels *cell, int cells, const DwReadOptions *options,
                                  DwColourMode colours, GError **error)
{
    int width = options->width > 0 ? options->width : DW_DEFAULT_SIDE;
    int height = options->width > 0 ? options->height : DW_DEFAULT_SIDE;

    if (options->source_size) {
        width = cell->width;
        height = cell->height;
    }
    if (!dw_document_check_limits((DwRaster){width, height, colours}, cells, 1, error))
        return NULL;

    DwDocument *document = dw_document_new_empty(width, height);
    document->colours = colours;
    return document;
}

bool dw_picture_add(DwDocument **document, const DwPixels *pixels, int duration_ms,
                    const DwReadOptions *options, GError **error)
{
    DwImportStyle style = options->style;
    DwPixels cell = *pixels;

    if (style.map == DW_MAP_AUTO)
        style.map = dw_map_for(options->colours);
    if (style.cell_width > 0) {
        cell.width = style.cell_width;
        cell.height = style.cell_height;
    }
    int columns = pixels->width / cell.width;
    int cells = columns * (pixels->height / cell.height);
    if (cells == 0)
        return dw_fail(error, DW_ERROR_INVALID,
                       _("the picture is %d×%d, which is smaller than one sprite of %d×%d"),
                       pixels->width, pixels->height, cell.width, cell.height);
    if (!*document)
        *document = start_document(&cell, cells, options, dw_map_colours(style.map), error);

    for (int i = 0; *document && i < cells; i++) {
        cell.data = pixels->data + (size_t)(i / columns) * cell.height * cell.stride +
                    (size_t)(i % columns) * cell.width * cell.channels;
        g_autoptr(DwImage) image =
            dw_reduce(&cell, (*document)->width, (*document)->height, &style, options->loss);
        if (g_cancellable_set_error_if_cancelled(options->cancellable, error) ||
            !dw_document_append(*document, image, duration_ms, error))
            return false;
    }
    return *document != NULL;
}
