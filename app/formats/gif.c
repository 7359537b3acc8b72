/* Writes one pass of what the board would show, as a looping GIF. */
#include "formats/gif.h"

#include "picture/look.h"
#include "picture/quantise.h"

/* With the LED look, each level has this many shades, which fills the palette. */
#define SHADES 16
#define SHADE_STEP (255 / (SHADES - 1))

static int append_output(GifFileType *gif, const GifByteType *data, int size)
{
    g_byte_array_append(gif->UserData, data, size);
    return size;
}

static int shade_count(const DwLook *look)
{
    return look->kind == DW_LOOK_PLAIN || look->colours == DW_COLOURS_RGB ? 1 : SHADES;
}

GifFileType *dw_gif_begin(int width, int height, GifColorType *colours, int count)
{
    static const GifByteType for_ever[] = {1, 0, 0};
    ColorMapObject map = {count, GifBitSize(count), false, colours};
    GifFileType *gif = EGifOpen(g_byte_array_new(), append_output, &(int){0});

    g_assert(gif);
    EGifSetGifVersion(gif, true);
    /* With this output, these fail only for want of memory, and then so does every frame. */
    EGifPutScreenDesc(gif, width, height, 8, 0, &map);
    EGifPutExtensionLeader(gif, APPLICATION_EXT_FUNC_CODE);
    EGifPutExtensionBlock(gif, strlen(DW_GIF_LOOP_NAME), DW_GIF_LOOP_NAME);
    EGifPutExtensionBlock(gif, sizeof for_ever, for_ever);
    EGifPutExtensionTrailer(gif);
    return gif;
}

bool dw_gif_begin_frame(GifFileType *gif, int delay, const ColorMapObject *colours)
{
    GraphicsControlBlock control = {
        DISPOSE_DO_NOT, false, CLAMP(delay, DW_GIF_LEAST_DELAY, UINT16_MAX), NO_TRANSPARENT_COLOR};
    GifByteType block[4];

    return EGifPutExtension(gif, GRAPHICS_EXT_FUNC_CODE, (int)EGifGCBToExtension(&control, block),
                            block) &&
           EGifPutImageDesc(gif, 0, 0, gif->SWidth, gif->SHeight, false, colours);
}

GBytes *dw_gif_end(GifFileType *gif, bool is_whole, GCancellable *cancellable, GError **error)
{
    g_autoptr(GByteArray) output = gif->UserData;

    if (EGifCloseFile(gif, &(int){0}) && is_whole)
        return g_byte_array_free_to_bytes(g_steal_pointer(&output));
    if (!g_cancellable_set_error_if_cancelled(cancellable, error))
        g_set_error(error, DW_ERROR, DW_ERROR_LIMIT, _("there is not enough memory for the GIF"));
    return NULL;
}

static GifColorType gif_colour(uint32_t colour)
{
    return (GifColorType){DW_RED(colour), DW_GREEN(colour), DW_BLUE(colour)};
}

static GifFileType *begin_for(const DwDocument *document, const DwLook *look)
{
    GifColorType colours[DW_LEVELS * SHADES];
    int shades = shade_count(look);

    for (int i = 0; i < DW_LEVELS * shades; i++) {
        colours[i] = gif_colour(dw_look_colour(
            look->kind, look->colours, dw_level_colour(i / shades), i % shades * SHADE_STEP));
    }
    return dw_gif_begin(document->width * look->pitch, document->height * look->pitch, colours,
                        DW_LEVELS * shades);
}

/* Each frame has a palette of its own, so an animation may have more than 256 colours in all. */
static bool put_rgb_frame(GifFileType *gif, const DwImage *image, const DwLook *look, int delay)
{
    size_t area = (size_t)gif->SWidth * gif->SHeight;
    g_autofree uint32_t *pixels = g_new(uint32_t, area);
    g_autofree uint8_t *indices = g_malloc(area);
    DwColour palette[DW_MAX_INDEXED_COLOURS];
    GifColorType colours[DW_MAX_INDEXED_COLOURS] = {0};

    dw_look_paint(look, image, pixels, gif->SWidth);

    int count = dw_quantise(pixels, area, DW_MAX_INDEXED_COLOURS, palette, indices);
    for (int i = 0; i < count; i++)
        colours[i] = gif_colour(palette[i]);
    return dw_gif_begin_frame(
               gif, delay,
               &(ColorMapObject){1 << GifBitSize(count), GifBitSize(count), false, colours}) &&
           EGifPutLine(gif, indices, (int)area);
}

static bool put_frame(GifFileType *gif, const DwImage *image, const DwLook *look, int delay)
{
    int pitch = look->pitch;
    int shades = shade_count(look);
    g_autofree GifPixelType *row = g_malloc(gif->SWidth);

    if (!dw_gif_begin_frame(gif, delay, NULL))
        return false;
    for (int y = 0; y < gif->SHeight; y++) {
        for (int x = 0; x < gif->SWidth; x++)
            row[x] = dw_nearest_level(DW_DOT(image, x / pitch, y / pitch)) * shades +
                     look->shades[y % pitch * pitch + x % pitch] / SHADE_STEP % shades;
        if (!EGifPutLine(gif, row, gif->SWidth))
            return false;
    }
    return true;
}

static bool put_frames(GifFileType *gif, const DwDocument *document, const DwLook *look,
                       GCancellable *cancellable)
{
    /* What rounding takes from one frame goes to the next, so that the whole keeps its length. */
    int owed_ms = 0;

    for (int i = 0; i < dw_document_frame_count(document); i++) {
        g_autoptr(DwImage) image = dw_document_flatten(document, i);
        int ms = dw_document_frame(document, i)->duration_ms + owed_ms;
        int delay = (ms + DW_GIF_TICK_MS / 2) / DW_GIF_TICK_MS;
        owed_ms = ms - delay * DW_GIF_TICK_MS;
        if (g_cancellable_is_cancelled(cancellable) ||
            !(look->colours == DW_COLOURS_RGB ? put_rgb_frame : put_frame)(gif, image, look, delay))
            return false;
    }
    return true;
}

static GBytes *write_gif(const DwDocument *document, const DwWriteOptions *options, GError **error)
{
    g_autoptr(DwDocument) played = dw_animation_bake(document, options, error);

    if (!played)
        return NULL;

    g_autoptr(DwLook) look = dw_export_look(&options->style, played->colours);
    GifFileType *gif = begin_for(played, look);
    return dw_gif_end(gif, put_frames(gif, played, look, options->cancellable),
                      options->cancellable, error);
}

static bool recognise(const DwSource *source)
{
    return dw_source_starts_with(source, "GIF87a") || dw_source_starts_with(source, "GIF89a");
}

const DwFormat dw_format_gif = {
    .extension = "gif",
    .title = N_("Animated GIF"),
    .loader = "gif",
    .is_picture = true,
    .holds_frames = true,
    .holds_playback = true,
    .recognise = recognise,
    .read = dw_gif_read,
    .write = write_gif,
};
