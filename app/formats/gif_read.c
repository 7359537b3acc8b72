/* Reads a GIF in two passes: a quick survey, then one frame at a time on a single canvas. */
#include "formats/gif.h"

#define CHANNELS 4

typedef struct Reader Reader;
typedef bool (*ImageHandler)(Reader *reader, GError **error);

struct Reader {
    const DwSource *source;
    size_t offset;
    GifFileType *gif;
    /* For the coming image. */
    GraphicsControlBlock control;
    bool has_control;

    /* What the survey finds. */
    int width;
    int height;
    int images;
    int whole_images;
    bool has_delays;
    bool loops;

    int images_done;
    uint8_t *canvas;
    DwDocument *document;
};

static int read_input(GifFileType *gif, GifByteType *buffer, int wanted)
{
    Reader *reader = gif->UserData;
    size_t size;
    const uint8_t *data = g_bytes_get_data(reader->source->bytes, &size);
    size_t count = MIN((size_t)wanted, size - reader->offset);

    if (count > 0)
        memcpy(buffer, data + reader->offset, count);
    reader->offset += count;
    return (int)count;
}

static bool fail_damaged(int code, GError **error)
{
    return dw_picture_fail_damaged(code == D_GIF_ERR_READ_FAILED ? NULL : GifErrorString(code),
                                   error);
}

static bool read_extension(Reader *reader)
{
    GifByteType *block;
    int code;

    if (!DGifGetExtension(reader->gif, &code, &block))
        return false;
    if (block && code == GRAPHICS_EXT_FUNC_CODE)
        reader->has_control = DGifExtensionToGCB(block[0], block + 1, &reader->control);
    if (block && code == APPLICATION_EXT_FUNC_CODE && block[0] == strlen(DW_GIF_LOOP_NAME))
        reader->loops |= memcmp(block + 1, DW_GIF_LOOP_NAME, block[0]) == 0 ||
                         memcmp(block + 1, "ANIMEXTS1.0", block[0]) == 0;
    while (block)
        if (!DGifGetExtensionNext(reader->gif, &block))
            return false;
    return true;
}

static bool read_records(Reader *reader, ImageHandler handle, GError **error)
{
    static const GraphicsControlBlock no_control = {.TransparentColor = NO_TRANSPARENT_COLOR};
    GifRecordType type;

    reader->control = no_control;
    reader->has_control = false;
    /* Many writers leave the closing byte out. */
    while (reader->offset < g_bytes_get_size(reader->source->bytes)) {
        if (!DGifGetRecordType(reader->gif, &type) ||
            (type == EXTENSION_RECORD_TYPE && !read_extension(reader)) ||
            (type == IMAGE_DESC_RECORD_TYPE && !DGifGetImageHeader(reader->gif)))
            return fail_damaged(reader->gif->Error, error);
        if (type == TERMINATE_RECORD_TYPE)
            break;
        if (type != IMAGE_DESC_RECORD_TYPE)
            continue;
        if (!handle(reader, error))
            return false;
        reader->control = no_control;
        reader->has_control = false;
    }
    return true;
}

static bool read_pass(Reader *reader, ImageHandler handle, GError **error)
{
    int code = 0;

    reader->offset = 0;
    reader->gif = DGifOpen(reader, read_input, &code);
    if (!reader->gif)
        return fail_damaged(code, error);
    bool done = read_records(reader, handle, error);
    DGifCloseFile(reader->gif, &code);
    return done;
}

static bool skip_image(Reader *reader, GError **error)
{
    GifByteType *block;

    do {
        if (!DGifGetCodeNext(reader->gif, &block))
            return fail_damaged(reader->gif->Error, error);
    } while (block);
    return true;
}

static bool is_whole(const Reader *reader)
{
    return reader->gif->Image.Width >= reader->width && reader->gif->Image.Height >= reader->height;
}

static bool survey_image(Reader *reader, GError **error)
{
    const GifImageDesc *image = &reader->gif->Image;

    reader->width = reader->gif->SWidth;
    reader->height = reader->gif->SHeight;
    reader->has_delays |= reader->control.DelayTime > 0;
    reader->images++;
    /* Old animations do not say that they loop. Two whole images may be a picture on a backdrop. */
    reader->whole_images += is_whole(reader);
    reader->loops |= reader->whole_images > 2;
    return dw_animation_check_size(MAX(reader->width, image->Width),
                                   MAX(reader->height, image->Height), reader->images, error) &&
           skip_image(reader, error);
}

/* Each index as a pixel's four bytes, or 0 where it paints nothing. */
static void look_up_colours(const Reader *reader, uint32_t *colours)
{
    const GifImageDesc *image = &reader->gif->Image;
    const ColorMapObject *map = image->ColorMap ? image->ColorMap : reader->gif->SColorMap;

    for (int i = 0; map && i < map->ColorCount; i++) {
        const GifColorType *entry = &map->Colors[i];
        if (i != reader->control.TransparentColor)
            memcpy(&colours[i], (uint8_t[]){entry->Red, entry->Green, entry->Blue, 255}, CHANNELS);
    }
}

static void paint_row(Reader *reader, const uint32_t *colours, const GifPixelType *row, int y)
{
    const GifImageDesc *image = &reader->gif->Image;
    int width = MIN(image->Width, reader->width - image->Left);

    if (y >= reader->height || width <= 0)
        return;

    uint8_t *pixel = reader->canvas + ((size_t)y * reader->width + image->Left) * CHANNELS;
    /* No branch, since clear pixels are scattered through a filmed clip. */
    for (int x = 0; x < width; x++, pixel += CHANNELS) {
        uint32_t value;
        memcpy(&value, pixel, CHANNELS);
        value = (value & -(uint32_t)(colours[row[x]] == 0)) | colours[row[x]];
        memcpy(pixel, &value, CHANNELS);
    }
}

static bool paint_image(Reader *reader, GError **error)
{
    static const int first_rows[] = {0, 4, 2, 1};
    static const int row_steps[] = {8, 8, 4, 2};
    const GifImageDesc *image = &reader->gif->Image;

    if (image->Width == 0 || image->Height == 0)
        return skip_image(reader, error);

    g_autofree GifPixelType *row = g_malloc(image->Width);
    uint32_t colours[UINT8_MAX + 1] = {0};

    look_up_colours(reader, colours);
    for (int pass = 0; pass < (image->Interlace ? 4 : 1); pass++)
        for (int y = first_rows[pass]; y < image->Height;
             y += image->Interlace ? row_steps[pass] : 1) {
            if (!DGifGetLine(reader->gif, row, image->Width))
                return fail_damaged(reader->gif->Error, error);
            paint_row(reader, colours, row, image->Top + y);
        }
    return true;
}

/* An image with no delay is a part of the next frame, unless it has a control block of its own. */
static bool ends_frame(const Reader *reader)
{
    return reader->has_control || reader->images_done == reader->images ||
           (reader->loops && !reader->has_delays);
}

static void clear_image_area(Reader *reader)
{
    const GifImageDesc *image = &reader->gif->Image;
    int width = MIN(image->Width, reader->width - image->Left);

    for (int y = image->Top; width > 0 && y < MIN(image->Top + image->Height, reader->height); y++)
        memset(reader->canvas + ((size_t)y * reader->width + image->Left) * CHANNELS, 0,
               (size_t)width * CHANNELS);
}

static bool take_image(Reader *reader, GError **error)
{
    size_t stride = (size_t)reader->width * CHANNELS;
    DwPixels pixels = {reader->canvas, reader->width, reader->height, CHANNELS, stride};
    int delay = reader->control.DelayTime;
    int duration_ms = delay < DW_GIF_LEAST_DELAY ? DW_DEFAULT_DURATION_MS : delay * DW_GIF_TICK_MS;
    g_autofree uint8_t *previous = reader->control.DisposalMode == DISPOSE_PREVIOUS
                                       ? g_memdup2(reader->canvas, stride * reader->height)
                                       : NULL;

    reader->images_done++;
    if (!paint_image(reader, error) ||
        (ends_frame(reader) &&
         !dw_picture_add(&reader->document, &pixels, duration_ms, &reader->source->options, error)))
        return false;
    if (previous)
        memcpy(reader->canvas, previous, stride * reader->height);
    else if (reader->control.DisposalMode == DISPOSE_BACKGROUND)
        clear_image_area(reader);
    return true;
}

DwDocument *dw_gif_read(const DwSource *source, GError **error)
{
    Reader reader = {.source = source};

    if (read_pass(&reader, survey_image, error) &&
        dw_picture_check_size(reader.width, reader.height, error)) {
        g_autofree uint8_t *canvas = g_malloc0((size_t)reader.width * reader.height * CHANNELS);
        reader.canvas = canvas;
        if (read_pass(&reader, take_image, error))
            return reader.document;
    }
    g_clear_pointer(&reader.document, dw_document_free);
    g_prefix_error(error, "%s: ", source->label);
    return NULL;
}
