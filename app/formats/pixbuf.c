#include "formats/pixbuf.h"

#include "formats/picture.h"
#include "formats/png_chunks.h"

#define CHUNK_BYTES 65536
#define JPEG_SCAN 0xDA
#define TIFF_TAG_BYTES 12

enum {
    BMP_PIXELS_AT = 10,
    BMP_HEADER_SIZE_AT = 14,
    BMP_DEPTH_AT = 28,
    BMP_COMPRESSION_AT = 30,
    BMP_COLOURS_AT = 46,
    BMP_MASKS_END = 66,
    BMP_BIT_FIELDS = 3,
};

static uint32_t little_endian(const uint8_t *bytes)
{
    return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

/* With bit fields, gdk-pixbuf takes a palette for pixels. Such a file needs none, so cut it out. */
static GBytes *without_idle_palette(GBytes *bytes)
{
    size_t size;
    const uint8_t *data = g_bytes_get_data(bytes, &size);

    if (size < BMP_MASKS_END || little_endian(data + BMP_COMPRESSION_AT) != BMP_BIT_FIELDS)
        return g_bytes_ref(bytes);
    size_t header_end =
        MAX(BMP_HEADER_SIZE_AT + (size_t)little_endian(data + BMP_HEADER_SIZE_AT), BMP_MASKS_END);
    size_t pixels_at = little_endian(data + BMP_PIXELS_AT);
    if (data[BMP_DEPTH_AT] <= 8 || pixels_at <= header_end || pixels_at > size)
        return g_bytes_ref(bytes);

    GByteArray *mended = g_byte_array_append(g_byte_array_new(), data, (guint)header_end);
    memcpy(mended->data + BMP_PIXELS_AT, &(uint32_t){GUINT32_TO_LE(header_end)}, 4);
    memset(mended->data + BMP_COLOURS_AT, 0, 4);
    return g_byte_array_free_to_bytes(
        g_byte_array_append(mended, data + pixels_at, (guint)(size - pixels_at)));
}

typedef struct {
    GError *refusal;
    int height;
    /* Decoding reports rows as it goes, so a file that stops short shows here. */
    int64_t rows;
} Decoding;

static void on_size(GdkPixbufLoader *loader, int width, int height, Decoding *decoding)
{
    decoding->height = height;
    /* A size of zero stops the decoder before it asks for memory. */
    if (!decoding->refusal && !dw_picture_check_size(width, height, &decoding->refusal))
        gdk_pixbuf_loader_set_size(loader, 0, 0);
}

static void on_rows(GdkPixbufLoader *loader, int x, int y, int width, int height,
                    Decoding *decoding)
{
    decoding->rows += height;
}

/* gdk-pixbuf fills in the missing rest of a JPEG file without a word. */
static bool jpeg_has_end(const uint8_t *data, size_t size)
{
    size_t at = 2;

    /* Step over the segments before the scan, since a thumbnail in them has an end too. */
    while (at + 4 <= size && data[at] == 0xFF && data[at + 1] != JPEG_SCAN)
        at += data[at + 1] == 0xFF ? 1 : 2 + (data[at + 2] << 8 | data[at + 3]);
    return at < size && memmem(data + at, size - at, "\xFF\xD9", 2);
}

static bool is_complete(const char *type, const uint8_t *data, size_t size,
                        const Decoding *decoding)
{
    if (g_str_equal(type, "jpeg"))
        return jpeg_has_end(data, size);
    if (g_str_equal(type, "ico") || g_str_equal(type, "tiff"))
        return true;
    /* Run-length coded BMP files may skip rows. */
    return decoding->rows >= decoding->height ||
           (g_str_equal(type, "bmp") && size > BMP_MASKS_END &&
            (data[BMP_COMPRESSION_AT] == 1 || data[BMP_COMPRESSION_AT] == 2));
}

bool dw_pixbuf_check_loader(const char *type, GError **error)
{
    g_autoptr(GSList) formats = gdk_pixbuf_get_formats();
    g_autofree char *title = g_ascii_strup(type, -1);
    bool is_svg = g_str_equal(type, "svg");

    for (const GSList *format = formats; format; format = format->next) {
        g_autofree char *name = gdk_pixbuf_format_get_name(format->data);
        if (g_str_equal(name, type))
            return true;
    }
    return dw_fail(error, DW_ERROR_FILE,
                   _("this system lacks gdk-pixbuf’s loader for %s pictures; install the package "
                     "%s (Debian, Ubuntu) or %s (Fedora)"),
                   title, is_svg ? "librsvg2-common" : "libgdk-pixbuf-2.0-0",
                   is_svg ? "rsvg-pixbuf-loader"
                   : g_str_equal(type, "bmp") || g_str_equal(type, "ico")
                       ? "gdk-pixbuf2-modules-extra"
                       : "gdk-pixbuf2-modules");
}

/* gdk-pixbuf finds the orientation by itself, except in a PNG file. */
static GdkPixbuf *turn_upright(GdkPixbuf *pixbuf, int orientation)
{
    if (orientation > 0)
        gdk_pixbuf_set_option(pixbuf, "orientation", (char[]){(char)('0' + orientation), '\0'});
    return gdk_pixbuf_apply_embedded_orientation(pixbuf);
}

static GdkPixbuf *decode(GBytes *bytes, const char *type, GCancellable *cancellable, GError **error)
{
    g_autoptr(GdkPixbufLoader) loader =
        dw_pixbuf_check_loader(type, error) ? gdk_pixbuf_loader_new_with_type(type, error) : NULL;
    g_autoptr(GError) problem = NULL;
    Decoding decoding = {0};
    size_t size;
    const uint8_t *data = g_bytes_get_data(bytes, &size);

    if (!loader)
        return NULL;
    g_signal_connect(loader, "size-prepared", G_CALLBACK(on_size), &decoding);
    g_signal_connect(loader, "area-updated", G_CALLBACK(on_rows), &decoding);
    for (size_t at = 0; at < size && !decoding.refusal && !problem; at += CHUNK_BYTES)
        if (!g_cancellable_set_error_if_cancelled(cancellable, &decoding.refusal))
            gdk_pixbuf_loader_write(loader, data + at, MIN(CHUNK_BYTES, size - at), &problem);
    gdk_pixbuf_loader_close(loader, problem ? NULL : &problem);

    GdkPixbuf *pixbuf = gdk_pixbuf_loader_get_pixbuf(loader);
    if (decoding.refusal)
        g_propagate_error(error, decoding.refusal);
    else if (problem || !pixbuf || !is_complete(type, data, size, &decoding))
        dw_picture_fail_damaged(problem ? problem->message : NULL, error);
    else
        return turn_upright(pixbuf, g_str_equal(type, "png") ? dw_png_orientation(bytes) : 0);
    return NULL;
}

GdkPixbuf *dw_pixbuf_decode(GBytes *bytes, const DwFormat *format, GCancellable *cancellable,
                            GError **error)
{
    g_autoptr(GBytes) mended =
        format == &dw_format_bmp ? without_idle_palette(bytes) : g_bytes_ref(bytes);

    return decode(mended, format->loader, cancellable, error);
}

GBytes *dw_pixbuf_encode(GdkPixbuf *pixbuf, const DwFormat *format, const char *const *keys,
                         const char *const *values, GError **error)
{
    char *data;
    size_t size;

    return dw_pixbuf_check_loader(format->loader, error) &&
                   gdk_pixbuf_save_to_bufferv(pixbuf, &data, &size, format->loader, (char **)keys,
                                              (char **)values, error)
               ? g_bytes_new_take(data, size)
               : NULL;
}

DwPixels dw_pixbuf_pixels(const GdkPixbuf *pixbuf)
{
    return (DwPixels){gdk_pixbuf_read_pixels(pixbuf), gdk_pixbuf_get_width(pixbuf),
                      gdk_pixbuf_get_height(pixbuf), gdk_pixbuf_get_n_channels(pixbuf),
                      gdk_pixbuf_get_rowstride(pixbuf)};
}

DwDocument *dw_pixbuf_read(const DwFormat *format, const DwSource *source, GError **error)
{
    g_autoptr(GdkPixbuf) pixbuf =
        dw_pixbuf_decode(source->bytes, format, source->options.cancellable, error);
    DwPixels pixels = pixbuf ? dw_pixbuf_pixels(pixbuf) : (DwPixels){0};
    DwDocument *document = NULL;
    bool is_whole = pixbuf && dw_picture_add(&document, &pixels, DW_DEFAULT_DURATION_MS,
                                             &source->options, error);

    return dw_picture_finish(document, is_whole, source, error);
}

static void put_frame(GdkPixbuf *pixbuf, const DwLook *look, const DwImage *image, int left,
                      int top)
{
    size_t width = (size_t)image->width * look->pitch;
    size_t height = (size_t)image->height * look->pitch;
    g_autofree uint32_t *colours = g_new(uint32_t, width * height);
    const uint32_t *colour = colours;

    dw_look_paint(look, image, colours, width);
    for (size_t y = 0; y < height; y++) {
        uint8_t *pixel = gdk_pixbuf_get_pixels(pixbuf) +
                         (top * height + y) * gdk_pixbuf_get_rowstride(pixbuf) + left * width * 3;
        for (size_t x = 0; x < width; x++, colour++) {
            *pixel++ = *colour >> 16 & 255;
            *pixel++ = *colour >> 8 & 255;
            *pixel++ = *colour & 255;
        }
    }
}

GdkPixbuf *dw_pixbuf_of_frame(const DwDocument *document, int frame, const DwLook *look)
{
    g_autoptr(DwImage) image = dw_document_flatten(document, frame);
    GdkPixbuf *pixbuf = gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, image->width * look->pitch,
                                       image->height * look->pitch);

    put_frame(pixbuf, look, image, 0, 0);
    return pixbuf;
}

static GBytes *write_as(const DwFormat *format, const DwDocument *document,
                        const DwWriteOptions *options, GError **error)
{
    const DwExportStyle *style = &options->style;
    bool is_sheet = style->sheet_columns > 0;
    int count = is_sheet ? dw_document_frame_count(document) : 1;
    int columns = CLAMP(style->sheet_columns, 1, count);
    int scale = dw_export_scale(style);
    int width = columns * document->width * scale;
    int height = (count + columns - 1) / columns * document->height * scale;

    if (!dw_picture_check_size(width, height, error))
        return NULL;

    g_autoptr(DwLook) look = dw_export_look(style, document->colours);
    g_autoptr(GdkPixbuf) pixbuf = gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, width, height);

    gdk_pixbuf_fill(pixbuf, 0);
    for (int i = 0; i < count; i++) {
        g_autoptr(DwImage) image = dw_document_flatten(document, is_sheet ? i : options->frame);
        put_frame(pixbuf, look, image, i % columns, i / columns);
    }
    return dw_pixbuf_encode(pixbuf, format,
                            (const char *[]){format == &dw_format_jpeg ? "quality" : NULL, NULL},
                            (const char *[]){"100", NULL}, error);
}

static bool is_png(const DwSource *source)
{
    return dw_source_starts_with(source, "\x89PNG") && !dw_png_is_animated(source->bytes);
}

static bool is_bmp(const DwSource *source)
{
    const uint8_t *data = g_bytes_get_data(source->bytes, NULL);

    /* Two letters prove little, but no text has a small number where the header's size stands. */
    return dw_source_starts_with(source, "BM") && g_bytes_get_size(source->bytes) > BMP_DEPTH_AT &&
           little_endian(data + BMP_HEADER_SIZE_AT) < 256;
}

static bool is_jpeg(const DwSource *source)
{
    return dw_source_starts_with(source, "\xFF\xD8\xFF");
}

static DwDocument *read_png(const DwSource *source, GError **error)
{
    return dw_pixbuf_read(&dw_format_png, source, error);
}

static DwDocument *read_bmp(const DwSource *source, GError **error)
{
    return dw_pixbuf_read(&dw_format_bmp, source, error);
}

static DwDocument *read_jpeg(const DwSource *source, GError **error)
{
    return dw_pixbuf_read(&dw_format_jpeg, source, error);
}

static GBytes *write_png(const DwDocument *document, const DwWriteOptions *options, GError **error)
{
    return write_as(&dw_format_png, document, options, error);
}

static GBytes *write_bmp(const DwDocument *document, const DwWriteOptions *options, GError **error)
{
    return write_as(&dw_format_bmp, document, options, error);
}

static GBytes *write_jpeg(const DwDocument *document, const DwWriteOptions *options, GError **error)
{
    return write_as(&dw_format_jpeg, document, options, error);
}

const DwFormat dw_format_png = {
    .extension = "png",
    .loader = "png",
    .title = N_("PNG picture"),
    .is_picture = true,
    .recognise = is_png,
    .read = read_png,
    .write = write_png,
};

const DwFormat dw_format_bmp = {
    .extension = "bmp",
    .loader = "bmp",
    .title = N_("BMP picture"),
    .is_picture = true,
    .recognise = is_bmp,
    .read = read_bmp,
    .write = write_bmp,
};

const DwFormat dw_format_jpeg = {
    .extension = "jpg",
    .other_extension = "jpeg",
    .loader = "jpeg",
    .title = N_("JPEG picture"),
    .is_picture = true,
    .recognise = is_jpeg,
    .read = read_jpeg,
    .write = write_jpeg,
};

static bool is_tiff(const DwSource *source)
{
    DwByteReader file = dw_byte_reader(source->bytes);
    uint32_t mark = dw_take_big(&file, 4);

    return mark == 0x49492A00 || mark == 0x4D4D002A;
}

/* Each page's list of tags ends with where the next one's is. */
static bool has_second_page(GBytes *bytes)
{
    DwByteReader header = dw_byte_reader(bytes);
    DwByteReader page = header;
    bool is_big = dw_take_big(&header, 4) >> 24 == 'M';

    dw_take_bytes(&page, dw_take_number(&header, 4, is_big));
    dw_take_bytes(&page, (size_t)TIFF_TAG_BYTES * dw_take_number(&page, 2, is_big));
    return dw_take_number(&page, 4, is_big) != 0;
}

static DwDocument *read_tiff(const DwSource *source, GError **error)
{
    DwDocument *document = dw_pixbuf_read(&dw_format_tiff, source, error);

    if (document && has_second_page(source->bytes))
        dw_note(source->options.notes, _("%s: only its first page is read"), source->label);
    return document;
}

const DwFormat dw_format_tiff = {
    .extension = "tiff",
    .other_extension = "tif",
    .loader = "tiff",
    .title = N_("TIFF picture"),
    .is_picture = true,
    .recognise = is_tiff,
    .read = read_tiff,
};
