/* Text with a line for each row of dots, and an empty line between frames. */
#include "formats/format.h"

#include "base/decode.h"
#include "formats/row_text.h"

/* As people draw by hand, with "#" for a lit dot and "." for a dark one. */
static bool is_sketched(const DwLines *lines)
{
    return lines->start + strspn(lines->start, "#.") == lines->end;
}

static bool is_comment(const DwLines *lines, bool has_sketches)
{
    return *lines->start == '#' && dw_row_count_rgb(lines->start, lines->end) == 0 &&
           !(has_sketches && is_sketched(lines));
}

/* Among rows of digits, a line of "#" is a comment too. */
static bool has_only_sketches(const char *text)
{
    DwLines lines = {.rest = text};
    bool has_any = false;

    while (dw_lines_next(&lines)) {
        if (lines.start != lines.end && !is_sketched(&lines) && !is_comment(&lines, true))
            return false;
        /* Full stops alone are clear dots in full colour. */
        has_any |= lines.start != lines.end && is_sketched(&lines) &&
                   memchr(lines.start, '#', lines.end - lines.start);
    }
    return has_any;
}

typedef struct {
    DwLines lines;
    bool has_sketches;
} Rows;

static Rows rows_of(const char *text)
{
    return (Rows){{.rest = text}, has_only_sketches(text)};
}

static bool next_line(Rows *rows)
{
    while (dw_lines_next(&rows->lines))
        if (rows->lines.start == rows->lines.end || !is_comment(&rows->lines, rows->has_sketches))
            return true;
    return false;
}

static bool next_row(Rows *rows)
{
    while (next_line(rows))
        if (rows->lines.start != rows->lines.end)
            return true;
    return false;
}

static bool recognise(const DwSource *source)
{
    Rows rows = rows_of(source->text);
    const DwLines *lines = &rows.lines;

    if (!next_row(&rows))
        return false;
    if (rows.has_sketches)
        return strchr(source->text, '.') || !strchr(source->text, ' ');
    /* A script may open with a comment such as "#facade". */
    if (dw_row_count_rgb(lines->start, lines->end) > 0)
        return !next_row(&rows) || dw_row_count_rgb(lines->start, lines->end) > 0;
    return lines->start + strspn(lines->start, "0123456789abcdefABCDEF") == lines->end;
}

static int64_t count_rows(Rows rows)
{
    int64_t count = 1;

    while (next_line(&rows) && rows.lines.start != rows.lines.end)
        count++;
    return count;
}

static bool read_sketch(const DwLines *lines, DwImage *image, int y, GError **error)
{
    int count = (int)(lines->end - lines->start);

    for (int x = 0; x < MIN(count, image->width); x++)
        DW_DOT(image, x, y) = lines->start[x] == '#' ? DW_AMBER : DW_CLEAR;
    return count == image->width ||
           dw_fail(error, DW_ERROR_INVALID, _("this row has %d dots, but the first has %d"), count,
                   image->width);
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

static bool read_frame(Rows *text, DwDocument *document, GError **error)
{
    int64_t rows = count_rows(*text);

    if (rows != document->height)
        return dw_fail(
            error, DW_ERROR_INVALID,
            _("this frame has %d rows, but the first has %d; an empty line starts a new frame"),
            (int)rows, document->height);

    g_autoptr(DwImage) image = dw_image_new(document->width, document->height);
    for (int y = 0; y < image->height; y++)
        if ((y > 0 && !next_line(text)) ||
            !(text->has_sketches ? read_sketch(&text->lines, image, y, error)
                                 : read_row(&text->lines, image, y, document->colours, error)))
            return false;
    return dw_document_append(document, image, DW_DEFAULT_DURATION_MS, error);
}

static DwDocument *read_frames(Rows *rows, GError **error)
{
    const DwLines *lines = &rows->lines;

    if (!next_row(rows)) {
        g_set_error(error, DW_ERROR, DW_ERROR_INVALID, _("the grid has no rows"));
        return NULL;
    }

    int rgb_dots = rows->has_sketches ? 0 : dw_row_count_rgb(lines->start, lines->end);
    DwRaster raster = {rgb_dots > 0 ? rgb_dots : (int)(lines->end - lines->start),
                       (int)count_rows(*rows),
                       rgb_dots > 0 ? DW_COLOURS_RGB : DW_COLOURS_RED_GREEN};
    if (!dw_document_check_limits(raster, 1, 1, error))
        return NULL;

    g_autoptr(DwDocument) document = dw_document_new_empty(raster.width, raster.height);
    document->colours = raster.colours;
    do
        if (!read_frame(rows, document, error))
            return NULL;
    while (next_row(rows));
    return g_steal_pointer(&document);
}

static DwDocument *read_grid(const DwSource *source, GError **error)
{
    Rows rows = rows_of(source->text);
    DwDocument *document = read_frames(&rows, error);

    if (!document)
        g_prefix_error(error, "%s:%d: ", source->label, rows.lines.number);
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
