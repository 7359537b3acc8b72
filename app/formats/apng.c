/* Animated PNG. Each frame is made a PNG file of its own for gdk-pixbuf, in both directions. */
#include "formats/picture.h"
#include "formats/pixbuf.h"
#include "formats/png_chunks.h"

#define CHANNELS 4
#define HEADER_BYTES 13
#define CONTROL_BYTES 26

enum {
    DISPOSE_NONE,
    DISPOSE_BACKGROUND,
    DISPOSE_PREVIOUS,
};

typedef struct {
    uint32_t width;
    uint32_t height;
    uint32_t left;
    uint32_t top;
    int duration_ms;
    uint32_t disposal;
    bool blends;
} Control;

typedef struct {
    const DwSource *source;
    uint8_t header[HEADER_BYTES];
    uint32_t width;
    uint32_t height;
    uint32_t frames_left;
    /* The palette and the transparency, which all frames share. */
    GByteArray *shared;
    /* Of the frame that is being gathered; its width is 0 if there is none. */
    Control control;
    GByteArray *data;
    uint8_t *canvas;
    DwDocument *document;
} Reader;

static void put_big(uint8_t *bytes, uint32_t number)
{
    memcpy(bytes, &(uint32_t){GUINT32_TO_BE(number)}, 4);
}

static GByteArray *png_new(void)
{
    return g_byte_array_append(g_byte_array_new(), (const uint8_t *)DW_PNG_SIGNATURE,
                               strlen(DW_PNG_SIGNATURE));
}

static GdkPixbuf *decode_frame(Reader *reader, GError **error)
{
    GByteArray *file = png_new();

    put_big(reader->header, reader->control.width);
    put_big(reader->header + 4, reader->control.height);
    dw_png_put_chunk(file, "IHDR", reader->header, HEADER_BYTES);
    g_byte_array_append(file, reader->shared->data, reader->shared->len);
    dw_png_put_chunk(file, "IDAT", reader->data->data, reader->data->len);
    dw_png_put_chunk(file, "IEND", NULL, 0);

    g_autoptr(GBytes) bytes = g_byte_array_free_to_bytes(file);
    return dw_pixbuf_decode(bytes, &dw_format_png, reader->source->options.cancellable, error);
}

static void lay_over(uint8_t *under, const uint8_t *over, int alpha)
{
    int kept = under[3] * (255 - alpha);
    int sum = alpha * 255 + kept;

    for (int i = 0; i < 3 && sum > 0; i++)
        under[i] = (uint8_t)((over[i] * alpha * 255 + under[i] * kept + sum / 2) / sum);
    under[3] = (uint8_t)((sum + 127) / 255);
}

static uint8_t *canvas_row(const Reader *reader, uint32_t y)
{
    return reader->canvas +
           ((size_t)(reader->control.top + y) * reader->width + reader->control.left) * CHANNELS;
}

static void paint_frame(const Reader *reader, const DwPixels *frame)
{
    for (int y = 0; y < frame->height; y++) {
        const uint8_t *over = frame->data + y * frame->stride;
        uint8_t *under = canvas_row(reader, y);
        for (int x = 0; x < frame->width; x++, over += frame->channels, under += CHANNELS) {
            uint8_t alpha = frame->channels == CHANNELS ? over[3] : 255;
            if (alpha == 255 || !reader->control.blends)
                memcpy(under, (uint8_t[]){over[0], over[1], over[2], alpha}, CHANNELS);
            else
                lay_over(under, over, alpha);
        }
    }
}

static bool finish_frame(Reader *reader, GError **error)
{
    const Control *control = &reader->control;
    size_t stride = (size_t)reader->width * CHANNELS;
    DwPixels canvas = {reader->canvas, (int)reader->width, (int)reader->height, CHANNELS, stride};

    if (control->width == 0)
        return true;

    g_autoptr(GdkPixbuf) pixbuf = decode_frame(reader, error);
    if (!pixbuf)
        return false;

    g_autofree uint8_t *previous = control->disposal == DISPOSE_PREVIOUS
                                       ? g_memdup2(reader->canvas, stride * reader->height)
                                       : NULL;
    DwPixels frame = dw_pixbuf_pixels(pixbuf);
    paint_frame(reader, &frame);
    if (!dw_picture_add(&reader->document, &canvas, control->duration_ms, &reader->source->options,
                        error))
        return false;
    if (previous)
        memcpy(reader->canvas, previous, stride * reader->height);
    for (uint32_t y = 0; control->disposal == DISPOSE_BACKGROUND && y < control->height; y++)
        memset(canvas_row(reader, y), 0, (size_t)control->width * CHANNELS);
    g_byte_array_set_size(reader->data, 0);
    return true;
}

static bool start_frame(Reader *reader, DwByteReader data, GError **error)
{
    Control *control = &reader->control;

    dw_take_bytes(&data, 4);
    control->width = dw_take_big(&data, 4);
    control->height = dw_take_big(&data, 4);
    control->left = dw_take_big(&data, 4);
    control->top = dw_take_big(&data, 4);

    int64_t numerator = dw_take_big(&data, 2);
    int64_t denominator = dw_take_big(&data, 2);
    denominator = denominator > 0 ? denominator : 100;
    control->duration_ms = dw_picture_duration((1000 * numerator + denominator / 2) / denominator);
    control->disposal = dw_take_big(&data, 1);
    control->blends = dw_take_big(&data, 1);
    if (data.is_short || reader->frames_left == 0 || control->width == 0 || control->height == 0 ||
        (uint64_t)control->left + control->width > reader->width ||
        (uint64_t)control->top + control->height > reader->height)
        return dw_picture_fail_damaged(_("a frame does not fit the animation"), error);
    reader->frames_left--;
    return true;
}

static bool start_animation(Reader *reader, DwByteReader data, GError **error)
{
    reader->frames_left = dw_take_big(&data, 4);
    if (!dw_picture_check_size(reader->width, reader->height, error) ||
        !dw_animation_check_size((int)reader->width, (int)reader->height, reader->frames_left,
                                 error))
        return false;
    reader->canvas = g_malloc0((size_t)reader->width * reader->height * CHANNELS);
    return true;
}

/* Picture data that no control comes before is only for programs that cannot animate. */
static bool take_chunk(Reader *reader, const DwPngChunk *chunk, GError **error)
{
    DwByteReader data = chunk->data;

    if (g_str_equal(chunk->type, "IHDR") && data.left == HEADER_BYTES && !reader->canvas) {
        memcpy(reader->header, data.next, HEADER_BYTES);
        reader->width = dw_take_big(&data, 4);
        reader->height = dw_take_big(&data, 4);
    } else if (g_str_equal(chunk->type, "PLTE") || g_str_equal(chunk->type, "tRNS")) {
        if (!reader->document)
            g_byte_array_append(reader->shared, chunk->whole.next, chunk->whole.left);
    } else if (g_str_equal(chunk->type, "acTL") && !reader->canvas) {
        return start_animation(reader, data, error);
    } else if (g_str_equal(chunk->type, "fcTL")) {
        return finish_frame(reader, error) && start_frame(reader, data, error);
    } else if (reader->control.width > 0 &&
               (g_str_equal(chunk->type, "IDAT") || g_str_equal(chunk->type, "fdAT"))) {
        dw_take_bytes(&data, *chunk->type == 'f' ? 4 : 0);
        g_byte_array_append(reader->data, data.next, data.left);
    }
    return true;
}

static bool read_chunks(Reader *reader, GError **error)
{
    DwByteReader chunks = dw_png_chunks(reader->source->bytes);
    DwPngChunk chunk;

    while (dw_png_next_chunk(&chunks, &chunk)) {
        if (g_str_equal(chunk.type, "IEND"))
            return reader->frames_left == 0 && reader->control.width > 0
                       ? finish_frame(reader, error)
                       : dw_picture_fail_damaged(_("frames are missing"), error);
        if (!dw_png_chunk_is_sound(&chunk))
            return dw_picture_fail_damaged(_("a checksum is wrong"), error);
        if (!take_chunk(reader, &chunk, error))
            return false;
    }
    return dw_picture_fail_damaged(NULL, error);
}

static DwDocument *read_apng(const DwSource *source, GError **error)
{
    g_autoptr(GByteArray) shared = g_byte_array_new();
    g_autoptr(GByteArray) data = g_byte_array_new();
    Reader reader = {source, .shared = shared, .data = data};
    bool is_whole = read_chunks(&reader, error);

    g_free(reader.canvas);
    return dw_picture_finish(reader.document, is_whole, source, error);
}

/* A delay is a fraction of two 16-bit numbers, so a long one loses its milliseconds. */
static void put_control(GByteArray *file, GdkPixbuf *pixbuf, int duration_ms, uint32_t *sequence)
{
    uint8_t control[CONTROL_BYTES] = {0};
    int unit_ms = duration_ms <= UINT16_MAX ? 1 : 100;

    put_big(control, (*sequence)++);
    put_big(control + 4, gdk_pixbuf_get_width(pixbuf));
    put_big(control + 8, gdk_pixbuf_get_height(pixbuf));
    put_big(control + 20, (uint32_t)(duration_ms / unit_ms) << 16 | 1000 / unit_ms);
    dw_png_put_chunk(file, "fcTL", control, sizeof control);
}

static bool put_frame(GByteArray *file, GdkPixbuf *pixbuf, const DwDocument *played, int frame,
                      uint32_t *sequence, GError **error)
{
    g_autoptr(GBytes) still = dw_pixbuf_encode(pixbuf, &dw_format_png, NULL, NULL, error);
    g_autoptr(GByteArray) data = g_byte_array_set_size(g_byte_array_new(), 4);
    uint8_t animation[8] = {0};
    DwPngChunk chunk;

    if (!still)
        return false;
    for (DwByteReader chunks = dw_png_chunks(still); dw_png_next_chunk(&chunks, &chunk);)
        if (g_str_equal(chunk.type, "IDAT"))
            g_byte_array_append(data, chunk.data.next, chunk.data.left);
        else if (frame == 0 && g_str_equal(chunk.type, "IHDR"))
            g_byte_array_append(file, chunk.whole.next, chunk.whole.left);
    put_big(animation, dw_document_frame_count(played));
    if (frame == 0)
        dw_png_put_chunk(file, "acTL", animation, sizeof animation);
    put_control(file, pixbuf, dw_document_frame(played, frame)->duration_ms, sequence);
    if (frame == 0) {
        dw_png_put_chunk(file, "IDAT", data->data + 4, data->len - 4);
    } else {
        put_big(data->data, (*sequence)++);
        dw_png_put_chunk(file, "fdAT", data->data, data->len);
    }
    return true;
}

static GBytes *write_apng(const DwDocument *document, const DwWriteOptions *options, GError **error)
{
    g_autoptr(DwDocument) played = dw_animation_bake(document, options, error);
    g_autoptr(DwLook) look = played ? dw_export_look(&options->style, played->colours) : NULL;
    g_autoptr(GByteArray) file = png_new();
    uint32_t sequence = 0;

    if (!played)
        return NULL;
    for (int frame = 0; frame < dw_document_frame_count(played); frame++) {
        g_autoptr(GdkPixbuf) pixbuf = dw_pixbuf_of_frame(played, frame, look);
        if (g_cancellable_set_error_if_cancelled(options->cancellable, error) ||
            !put_frame(file, pixbuf, played, frame, &sequence, error))
            return NULL;
    }
    dw_png_put_chunk(file, "IEND", NULL, 0);
    return g_byte_array_free_to_bytes(g_steal_pointer(&file));
}

static bool recognise(const DwSource *source)
{
    return dw_source_starts_with(source, DW_PNG_SIGNATURE) && dw_png_is_animated(source->bytes);
}

const DwFormat dw_format_apng = {
    .extension = "apng",
    .title = N_("Animated PNG"),
    .loader = "png",
    .is_picture = true,
    .holds_frames = true,
    .holds_playback = true,
    .recognise = recognise,
    .read = read_apng,
    .write = write_apng,
};
