#include "formats/fseq.h"

#include "formats/format.h"
#include "signs/tone.h"

#define HEADER_SIZE 32
#define PRODUCER "Dotwright " DW_VERSION
#define TAG_SIZE (4 + sizeof PRODUCER)
#define DATA_START ((HEADER_SIZE + TAG_SIZE + 3) / 4 * 4)
#define USUAL_STEP_MS 25
#define LEAST_STEP_MS 10
/* For a picture in which nothing moves. */
#define STILL_MS 1000
#define MOST_MEGABYTES 1000
/* A choice of step looks no further. */
#define MOST_CHANGES 100000

static bool changes_on_steps(const DwContent *content, int step_ms)
{
    int64_t length = dw_content_length(content);
    int64_t ms = 0;

    for (int i = 0; i < MOST_CHANGES && ms < length && ms % step_ms == 0; i++)
        ms = MIN(dw_content_next_change(content, ms), length);
    return ms % step_ms == 0;
}

/* One that players know, and if possible one that needs no resampling. */
static int choose_step(const DwContent *content, const DwSign *sign)
{
    static const int steps_ms[] = {50, 40, 25, 20};

    if (sign->fps > 0)
        return CLAMP(1000 / sign->fps, LEAST_STEP_MS, UINT8_MAX);
    for (size_t i = 0; i < G_N_ELEMENTS(steps_ms); i++)
        if (changes_on_steps(content, steps_ms[i]))
            return steps_ms[i];
    return USUAL_STEP_MS;
}

DwFseqLayout dw_fseq_layout(const DwContent *content, const DwSign *sign)
{
    DwRaster raster = dw_content_raster(content);
    int64_t length = dw_content_length(content) > 0 ? dw_content_length(content) : STILL_MS;
    DwFseqLayout layout = {3 * raster.width * raster.height, .step_ms = choose_step(content, sign)};

    layout.frames = MAX((length + layout.step_ms / 2) / layout.step_ms, 1);
    layout.bytes = (int64_t)DATA_START + layout.frames * layout.channels;
    return layout;
}

static void put_number(uint8_t *place, uint64_t value, int size)
{
    for (int i = 0; i < size; i++)
        place[i] = value >> 8 * i & 0xFF;
}

static void put_header(uint8_t *file, DwFseqLayout layout)
{
    static const uint8_t magic[] = {'P', 'S', 'E', 'Q'};
    g_autoptr(GChecksum) hash = g_checksum_new(G_CHECKSUM_SHA1);
    uint8_t digest[20];

    memcpy(file, magic, sizeof magic);
    put_number(file + 4, DATA_START, 2);
    file[7] = 2;
    put_number(file + 8, HEADER_SIZE, 2);
    put_number(file + 10, layout.channels, 4);
    put_number(file + 14, layout.frames, 4);
    file[18] = (uint8_t)layout.step_ms;
    put_number(file + HEADER_SIZE, TAG_SIZE, 2);
    memcpy(file + HEADER_SIZE + 2, "sp" PRODUCER, TAG_SIZE - 2);
    /* Players tell sequences apart by this. Unlike a time, it is the same for the same content. */
    g_checksum_update(hash, file, layout.bytes);
    g_checksum_get_digest(hash, digest, &(size_t){sizeof digest});
    memcpy(file + 24, digest, 8);
}

/* Only a matrix has a wiring and a tone of its own. */
static DwSign sign_for(const DwWriteOptions *options)
{
    DwSign sign = options->sign.kind != DW_SIGN_ANY || options->sign.gamma > 0
                      ? options->sign
                      : dw_sign_new(DW_SIGN_ANY);

    if (!dw_sign_kind(&sign)->is_driven_raw) {
        sign.wiring = options->style.packing.wiring;
        sign.supply_amperes *= sign.kind == DW_SIGN_ANY;
    }
    return sign;
}

static GBytes *write_fseq(const DwDocument *document, const DwWriteOptions *options, GError **error)
{
    DwSign sign = sign_for(options);
    g_autoptr(DwContent) content = dw_content_new(document, &sign, &options->moment, error);
    g_auto(DwEncoder) encoder = {0};

    if (!content || !dw_wiring_check(&sign.wiring, dw_content_raster(content).width,
                                     dw_content_raster(content).height, error))
        return NULL;

    DwFseqLayout layout = dw_fseq_layout(content, &sign);
    g_autofree uint8_t *file =
        layout.bytes <= (int64_t)MOST_MEGABYTES * 1000000 ? g_try_malloc0(layout.bytes) : NULL;
    if (!file) {
        g_set_error(
            error, DW_ERROR, DW_ERROR_LIMIT,
            _("the sequence would take %lld MB, and the most is %d; make it smaller or shorter"),
            (long long)(layout.bytes / 1000000), MOST_MEGABYTES);
        return NULL;
    }
    for (int64_t frame = 0; frame < layout.frames; frame++) {
        g_autoptr(DwImage) image = dw_content_image_at(content, frame * layout.step_ms);
        if (g_cancellable_set_error_if_cancelled(options->cancellable, error))
            return NULL;
        dw_encoder_run(&encoder, &sign, image, file + DATA_START + frame * layout.channels);
    }
    put_header(file, layout);
    return g_bytes_new_take(g_steal_pointer(&file), layout.bytes);
}

const DwFormat dw_format_fseq = {
    .extension = "fseq",
    .title = N_("FSEQ sequence"),
    .holds_frames = true,
    .holds_playback = true,
    .is_for_sign = true,
    .write = write_fseq,
};
