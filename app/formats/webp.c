/* WebP, still or animated, through libwebp. gdk-pixbuf's loader gives frames out of order. */
#include "formats/picture.h"

#include <webp/demux.h>
#include <webp/encode.h>
#include <webp/mux.h>

/* Out of 9. More saves little on dots, and takes many times as long. */
#define LOSSLESS_EFFORT 2

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WebPDemuxer, WebPDemuxDelete)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WebPAnimDecoder, WebPAnimDecoderDelete)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WebPAnimEncoder, WebPAnimEncoderDelete)

/* The decoder asks for the whole canvas at once, so the size is looked at before. */
static bool check_file(const WebPData *data, GError **error)
{
    WebPDemuxState state = WEBP_DEMUX_PARSE_ERROR;
    g_autoptr(WebPDemuxer) file = WebPDemuxPartial(data, &state);

    if (state != WEBP_DEMUX_DONE)
        return dw_picture_fail_damaged(
            state == WEBP_DEMUX_PARSE_ERROR ? _("its parts do not agree") : NULL, error);

    int width = (int)WebPDemuxGetI(file, WEBP_FF_CANVAS_WIDTH);
    int height = (int)WebPDemuxGetI(file, WEBP_FF_CANVAS_HEIGHT);
    return dw_picture_check_size(width, height, error) &&
           dw_animation_check_size(width, height, WebPDemuxGetI(file, WEBP_FF_FRAME_COUNT), error);
}

static bool read_frames(const WebPData *data, const DwSource *source, DwDocument **document,
                        GError **error)
{
    g_autoptr(WebPAnimDecoder) decoder = WebPAnimDecoderNew(data, NULL);
    WebPAnimInfo info;

    if (!decoder || !WebPAnimDecoderGetInfo(decoder, &info) || info.frame_count == 0)
        return dw_picture_fail_damaged(_("its parts do not agree"), error);
    for (int start_ms = 0, end_ms = 0; WebPAnimDecoderHasMoreFrames(decoder); start_ms = end_ms) {
        uint8_t *canvas;
        if (!WebPAnimDecoderGetNext(decoder, &canvas, &end_ms))
            return dw_picture_fail_damaged(_("a frame cannot be decoded"), error);

        DwPixels pixels = {canvas, (int)info.canvas_width, (int)info.canvas_height, 4,
                           (size_t)4 * info.canvas_width};
        if (!dw_picture_add(document, &pixels, dw_picture_duration((int64_t)end_ms - start_ms),
                            &source->options, error))
            return false;
    }
    return true;
}

static DwDocument *read_webp(const DwSource *source, GError **error)
{
    WebPData data = {g_bytes_get_data(source->bytes, NULL), g_bytes_get_size(source->bytes)};
    DwDocument *document = NULL;
    bool is_whole = check_file(&data, error) && read_frames(&data, source, &document, error);

    return dw_picture_finish(document, is_whole, source, error);
}

static bool add_frame(WebPAnimEncoder *encoder, const DwImage *image, const DwLook *look,
                      int start_ms)
{
    WebPPicture picture;
    WebPConfig config;

    if (!WebPConfigInit(&config) || !WebPConfigLosslessPreset(&config, LOSSLESS_EFFORT) ||
        !WebPPictureInit(&picture))
        return false;
    picture.use_argb = true;
    picture.width = image->width * look->pitch;
    picture.height = image->height * look->pitch;
    if (!WebPPictureAlloc(&picture))
        return false;
    dw_look_paint(look, image, picture.argb, picture.argb_stride);
    for (size_t i = 0; i < (size_t)picture.argb_stride * picture.height; i++)
        picture.argb[i] |= DW_BLACK;

    bool is_added = WebPAnimEncoderAdd(encoder, &picture, start_ms, &config);
    WebPPictureFree(&picture);
    return is_added;
}

static GBytes *write_webp(const DwDocument *document, const DwWriteOptions *options, GError **error)
{
    g_autoptr(DwDocument) played = dw_animation_bake(document, options, error);

    if (!played)
        return NULL;

    g_autoptr(DwLook) look = dw_export_look(&options->style, played->colours);
    g_autoptr(WebPAnimEncoder) encoder =
        WebPAnimEncoderNew(played->width * look->pitch, played->height * look->pitch, NULL);
    bool is_whole = encoder != NULL;
    int64_t ms = 0;
    WebPData data;

    for (int frame = 0; is_whole && frame < dw_document_frame_count(played); frame++) {
        g_autoptr(DwImage) image = dw_document_flatten(played, frame);
        if (g_cancellable_set_error_if_cancelled(options->cancellable, error))
            return NULL;
        is_whole = add_frame(encoder, image, look, (int)ms);
        ms += dw_document_frame(played, frame)->duration_ms;
        is_whole &= ms <= INT_MAX;
    }
    if (is_whole && WebPAnimEncoderAdd(encoder, NULL, (int)ms, NULL) &&
        WebPAnimEncoderAssemble(encoder, &data))
        return g_bytes_new_with_free_func(data.bytes, data.size, WebPFree, (void *)data.bytes);
    g_set_error(error, DW_ERROR, DW_ERROR_LIMIT,
                _("the animation is too large or too long for a WebP file"));
    return NULL;
}

static bool recognise(const DwSource *source)
{
    return dw_source_starts_with(source, "RIFF") && g_bytes_get_size(source->bytes) >= 12 &&
           memcmp((const char *)g_bytes_get_data(source->bytes, NULL) + 8, "WEBP", 4) == 0;
}

const DwFormat dw_format_webp = {
    .extension = "webp",
    .title = N_("Animated WebP"),
    .is_picture = true,
    .holds_frames = true,
    .holds_playback = true,
    .recognise = recognise,
    .read = read_webp,
    .write = write_webp,
};
