#include "store/store.h"

#include "formats/format.h"
#include "signs/tone.h"
#include "store/wled_files.h"

#define IMAGE_EFFECT 53
/* At its usual 42 frames a second. */
#define LEAST_FRAME_MS 24
/* Its file system keeps some blocks for itself, and the presets need room too. */
#define SPARE_BYTES 16000
#define SETTLE_MS 250
#define SETTLE_TRIES 16

bool dw_sign_can_store(const DwSign *sign, GError **error)
{
    return dw_sign_protocol(sign) == DW_PROTOCOL_WLED || dw_sign_is_on_arduino(sign) ||
           dw_fail(
               error, DW_ERROR_USAGE,
               dw_sign_kind(sign)->is_driven_raw
                   ? _("only a WLED on the network, or an Arduino with our firmware, can store "
                       "what it plays; for a controller with an SD card, write an .fseq file")
                   : _("only a WLED on the network, or a saved sign on an Arduino, can store what "
                       "it plays; the original boards keep what is sent until they lose power"));
}

static bool check_able(DwPort *port, const DwWled *wled, GError **error)
{
    if (wled->is_esp8266)
        return dw_fail(error, DW_ERROR_UNSUITED,
                       _("“%s” has an ESP8266, which cannot play GIFs. Send to it from here, or "
                         "change it for an ESP32"),
                       wled->name);

    g_autoptr(json_object) effects = dw_wled_get(port, "/json/eff", error);
    if (!effects)
        return false;
    if (!g_str_equal(dw_json_text(effects, G_STRINGIFY(IMAGE_EFFECT)), "Image"))
        return dw_fail(error, DW_ERROR_UNSUITED,
                       _("“%s” runs WLED %s, which has no Image effect. Update it to 16.0.0 or "
                         "later, under Config, Security & Updates"),
                       wled->name, wled->version);
    return wled->width > 0 || dw_fail(error, DW_ERROR_UNSUITED,
                                      _("“%s” is not set up as a matrix. Do that on its web page, "
                                        "under Config, 2D Configuration"),
                                      wled->name);
}

static bool is_nearly_dark(DwEncoder *encoder, const DwImage *image, const DwWled *wled)
{
    DwSign sign = dw_sign_new(DW_SIGN_WLED);
    g_autofree uint8_t *slots = g_malloc(3 * dw_image_area(image));

    sign.gamma = wled->gamma;
    dw_encoder_run(encoder, &sign, image, slots);
    return dw_wled_limit_scale(wled, slots, 3 * dw_image_area(image)) < DW_WLED_NEARLY_DARK;
}

static GBytes *make_gif(const DwContent *content, const DwSign *sign, const DwWled *wled,
                        GString *notes, GCancellable *cancellable, GError **error)
{

    g_autoptr(DwContent) fitted = dw_content_refit(
        content, (DwRaster){wled->width, wled->height, DW_COLOURS_RGB}, NULL, error);
    g_autoptr(DwDocument) baked = fitted ? dw_content_bake(fitted, error) : NULL;
    g_autoptr(DwDocument) frames = dw_document_new_empty(wled->width, wled->height);
    g_auto(DwEncoder) encoder = {0};
    DwSign dimming = *sign;
    bool is_hurried = false;
    bool is_dark = false;

    if (!baked)
        return NULL;
    /* WLED applies its gamma and its limit to a GIF, so only what we would dim further is dimmed.
     */
    dimming.gamma = DW_SCREEN_GAMMA;
    dimming.limit_amperes = 0;
    if (wled->limit_ma > 0 && wled->limit_ma <= 1000 * sign->supply_amperes)
        dimming.supply_amperes = 0;
    frames->colours = DW_COLOURS_RGB;
    for (int frame = 0; frame < dw_document_frame_count(baked); frame++) {
        g_autoptr(DwImage) flat = dw_document_flatten(baked, frame);
        g_autoptr(DwImage) image = dimming.brightness_percent < 100 || dimming.supply_amperes > 0
                                       ? dw_sign_appearance(&dimming, flat)
                                       : dw_image_ref(flat);
        int ms = dw_document_frame(baked, frame)->duration_ms;
        is_hurried |= frame > 0 && ms < LEAST_FRAME_MS;
        is_dark = is_dark || is_nearly_dark(&encoder, image, wled);
        if (!dw_document_append(frames, image, ms, error))
            return NULL;
    }
    dw_content_note_storing(fitted, notes);
    if (is_dark)
        dw_note(notes, "%s", dw_wled_describe_darkness(wled));
    if (is_hurried)
        dw_note(notes,
                _("WLED usually shows at most 42 frames a second, so steps of under %d ms will be "
                  "slower."),
                LEAST_FRAME_MS);
    return dw_format_gif.write(
        frames, &(DwWriteOptions){.style.scale = 1, .cancellable = cancellable}, error);
}

static bool delete_spare_files(DwPort *port, const DwWledStorage *storage, const char *kept,
                               GError **error)
{
    g_auto(GStrv) spare = dw_wled_spare_files(storage, kept);

    for (char **name = spare; *name; name++)
        if (!dw_wled_delete(port, *name, error))
            return false;
    return true;
}

/* What we stored before stays until the new file plays, unless only its removal makes room. */
static bool make_room(DwPort *port, const DwWled *wled, const DwWledStorage *storage,
                      const DwStored *stored, GError **error)
{
    g_auto(GStrv) spare = dw_wled_spare_files(storage, stored->file_name);
    int64_t present = MAX(dw_wled_file_size(storage, stored->file_name), 0);
    int64_t room = wled->free_bytes + present - SPARE_BYTES;

    if (wled->free_bytes < 0 || present == (int64_t)stored->size || room >= (int64_t)stored->size)
        return true;
    for (char **name = spare; *name; name++)
        room += dw_wled_file_size(storage, *name);
    if (room < (int64_t)stored->size)
        return dw_fail(error, DW_ERROR_UNSUITED,
                       _("“%s” has room for %lld kB, but this needs %zu kB. Delete files in its "
                         "File Editor, or make the animation shorter"),
                       wled->name, (long long)MAX(room, 0) / 1000, (stored->size + 999) / 1000);
    /* A file that is being played cannot be removed. */
    return dw_wled_post(port, "{\"seg\":{\"id\":0,\"fx\":0}}", error) &&
           delete_spare_files(port, storage, stored->file_name, error);
}

static bool settle(DwPort *port, GError **error)
{
    return dw_port_wait_until(port, dw_port_now(port) + DW_MS(SETTLE_MS), error);
}

static bool plays_file(json_object *holder, const DwStored *stored)
{
    return g_str_equal(dw_json_text(holder, "seg.0.n"), stored->file_name);
}

/* It has played the file only if its state says so, and nothing live is in the way. */
static bool play(DwPort *port, const DwStored *stored, GString *notes, GError **error)
{
    g_autofree char *request = g_strdup_printf("{\"on\":true,\"seg\":{\"id\":0,\"on\":true,\"fx\":%"
                                               "d,\"n\":\"%s\",\"sx\":128,\"ix\":0,\"frz\":false}}",
                                               IMAGE_EFFECT, stored->file_name);
    DwWled wled;

    if (!dw_wled_post(port, DW_WLED_END_LIVE, error) || !dw_wled_post(port, request, error) ||
        !settle(port, error) || !dw_wled_read_info(port, &wled, error))
        return false;

    g_autoptr(json_object) state = dw_wled_get(port, DW_WLED_STATE, error);
    if (!state)
        return false;
    dw_wled_take_state(&wled, state);
    if (dw_json_int(state, "seg.0.fx", 0, INT_MAX, 0) != IMAGE_EFFECT || !plays_file(state, stored))
        return dw_fail(error, DW_ERROR_NO_ANSWER,
                       _("“%s” has the file %s, but does not play it; choose the Image effect on "
                         "its web page"),
                       wled.name, stored->file_name);
    if (wled.is_live && !wled.hides_live)
        return dw_fail(
            error, DW_ERROR_PORT_BUSY,
            _("“%s” has the file, but is showing a sender at %s; stop that one, and store again"),
            wled.name, wled.live_address);
    if (dw_json_length(dw_json_find(state, "seg")) > 1 ||
        dw_json_int(state, "seg.0.start", 0, INT_MAX, 0) > 0 ||
        dw_json_int(state, "seg.0.stop", 0, INT_MAX, wled.width) < wled.width ||
        dw_json_int(state, "seg.0.stopY", 0, INT_MAX, wled.height) < wled.height)
        dw_note(notes, _("WLED is divided into segments, and plays this in the first one only."));
    return true;
}

bool dw_store(DwEndpoint *endpoint, const DwSign *sign, const DwContent *content, DwStored *stored,
              GString *notes, GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(
        endpoint && dw_sign_protocol(sign) == DW_PROTOCOL_WLED && content && stored, false);

    g_autoptr(DwPort) port = dw_endpoint_open(endpoint, cancellable, error);
    g_auto(DwWledStorage) storage = {0};
    DwWled wled;
    if (!port || !dw_wled_read(port, &wled, error) || !check_able(port, &wled, error) ||
        !dw_wled_storage_read(&storage, port, error))
        return false;

    g_autoptr(GBytes) gif = make_gif(content, sign, &wled, notes, cancellable, error);
    if (!gif)
        return false;
    *stored =
        (DwStored){wled.name, .size = g_bytes_get_size(gif), .startup_preset = wled.startup_preset};
    dw_wled_name_file(gif, stored->file_name, sizeof stored->file_name);
    if (!make_room(port, &wled, &storage, stored, error) ||
        !dw_wled_upload(&storage, port, stored->file_name, gif, error) ||
        !play(port, stored, notes, error))
        return false;
    delete_spare_files(port, &storage, stored->file_name, NULL);
    return true;
}

bool dw_store_as_startup(DwEndpoint *endpoint, DwStored *stored, GCancellable *cancellable,
                         GError **error)
{
    g_autoptr(DwPort) port = dw_endpoint_open(endpoint, cancellable, error);
    g_autoptr(json_object) state = port ? dw_wled_get(port, DW_WLED_STATE, error) : NULL;
    g_auto(DwWledStorage) storage = {0};

    if (!state || !dw_wled_storage_read(&storage, port, error))
        return false;
    if (!plays_file(state, stored))
        return dw_fail(error, DW_ERROR_UNSUITED,
                       _("“%s” has gone on to something else; store again"), stored->sign_name);

    int place = dw_wled_preset_place(&storage);
    g_autofree char *request = g_strdup_printf("{\"psave\":%d,\"n\":\"" DW_WLED_PRESET_NAME
                                               "\",\"ib\":true,\"sb\":true,\"bootps\":%d}",
                                               place, place);
    if (place == 0)
        return dw_fail(error, DW_ERROR_UNSUITED,
                       _("“%s” has no free preset; delete one on its web page"), stored->sign_name);
    if (!dw_wled_post(port, request, error))
        return false;
    /* It saves when it finds the time, and its presets are unreadable meanwhile. */
    for (int tries = 0; tries < SETTLE_TRIES && settle(port, NULL); tries++) {
        DwWled wled;
        if (dw_wled_storage_read(&storage, port, NULL) &&
            plays_file(dw_wled_preset(&storage, place), stored) &&
            dw_wled_read(port, &wled, NULL) && wled.startup_preset == place) {
            stored->startup_preset = place;
            delete_spare_files(port, &storage, stored->file_name, NULL);
            return true;
        }
    }
    return !g_cancellable_set_error_if_cancelled(cancellable, error) &&
           dw_fail(error, DW_ERROR_NO_ANSWER,
                   _("“%s” plays the file, but has not confirmed preset %d as the one to start "
                     "with; check it on its web page"),
                   stored->sign_name, place);
}
