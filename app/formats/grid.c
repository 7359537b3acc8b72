/* Text with a line for each row of dots, and an empty line between frames. */
#include "formats/format.h"

#include "base/decode.h"
#include "formats/row_text.h"

static bool next_row(DwLines *lines)
{
    while (dw_lines_next(lines))
        if (lines->start != lines->end)
            return true;
    return false;
}

static bool recognise(const DwSource *source)
{
    DwLines lines = {.rest = source->text};

    if (!next_row(&lines))
        return false;
    /* A script may open with a comment such as "#facade". */
    if (dw_row_count_rgb(lines.start, lines.end) > 0)
        return !next_row(&lines) || dw_row_count_rgb(lines.start, lines.end) > 0;
    return lines.start + strspn(lines.start, "0123456789abcdefABCDEF") == lines.end;
}

static int64_t count_rows(DwLines lines)
{
    int64_t rows = 1;

    while (dw_lines_next(&lines) && lines.start != lines.end)
        rows++;
    return rows;
}

static bool read_row(const DwLines *lines, DwImage *image, int y, DwColourMode colours,
                     GError **error)
{
    const char *stop = lines->start;
    bool is_rgb = colours == DW_COLOURS_RGB;

    if (dw_row_scan(image, y, colours, &stop) == image->width && stop == lines->end)
        return true;

    int count =
        is_rgb ? dw_row_count_rgb(lines->start, lines->end) : (int)(lines->end - lines->start);
    if (count == 0)
        return dw_fail(error, DW_ERROR_INVALID,
                       _("from column %d on, a dot is neither #rrggbb nor full stops"),
                       dw_lines_column(lines, stop));
    if (!is_rgb && stop < lines->end && !g_ascii_isxdigit(*stop))
        return dw_fail(error, DW_ERROR_INVALID,
                       _("column %d has “%.*s”, but a dot is a hex digit from 0 to f"),
                       dw_lines_column(lines, stop), (int)(g_utf8_next_char(stop) - stop), stop);
    return dw_fail(error, DW_ERROR_INVALID, _("this row has %d dots, but the first has %d"), count,
                   image->width);
}

static bool read_frame(DwLines *lines, DwDocument *document, GError **error)
{
    int64_t rows = count_rows(*lines);

    if (rows != document->height)
        return dw_fail(
            error, DW_ERROR_INVALID,
            _("this frame has %d rows, but the first has %d; an empty line starts a new frame"),
            (int)rows, document->height);

    g_autoptr(DwImage) image = dw_image_new(document->width, document->height);
    for (int y = 0; y < image->height; y++)
        if ((y > 0 && !dw_lines_next(lines)) ||
            !read_row(lines, image, y, document->colours, error))
            return false;
    return dw_document_append(document, image, DW_DEFAULT_DURATION_MS, error);
}

static DwDocument *read_frames(DwLines *lines, GError **error)
{
    if (!next_row(lines)) {
        g_set_error(error, DW_ERROR, DW_ERROR_INVALID, _("the grid has no rows"));
        return NULL;
    }

    int rgb_dots = dw_row_count_rgb(lines->start, lines->end);
    DwRaster raster = {rgb_dots > 0 ? rgb_dots : (int)(lines->end - lines->start),
                       (int)count_rows(*lines),
                       rgb_dots > 0 ? DW_COLOURS_RGB : DW_COLOURS_RED_GREEN};
    if (!dw_document_check_limits(raster, 1, 1, error))
        return NULL;

    g_autoptr(DwDocument) document = dw_document_new_empty(raster.width, raster.height);
    document->colours = raster.colours;
    do
        if (!read_frame(lines, document, error))
            return NULL;
    while (next_row(lines));
    return g_steal_pointer(&document);
}

static DwDocument *read_grid(const DwSource *source, GError **error)
{
    DwLines lines = {.rest = source->text};
    DwDocument *document = read_frames(&lines, error);

    if (!document)
        g_prefix_error(error, "%s:%d: ", source->label, lines.number);
    return document;
}

static GBytes *write_grid(const DwDocument *document, const DwWriteOptions *options, GError **error)
{
    GString *text = g_string_new(NULL);

    for (int frame = 0; frame < dw_document_frame_count(document); frame++) {
        g_autoptr(DwImage) image = dw_document_flatten(document, frame);
        if (frame > 0)
            g_string_append_c(text, '\n');
        for (int y = 0; y < image->height; y++) {
            dw_row_print(image, y, document->colours, text);
            g_string_append_c(text, '\n');
        }
    }
    return g_string_free_to_bytes(text);
}

const DwFormat dw_format_grid = {
    .extension = "grid",
    .title = N_("Text grid"),
    .is_text = true,
    .holds_frames = true,
    .recognise = recognise,
    .read = read_grid,
    .write = write_grid,
};
