/*
 * The virtual WLED: a model of version 16 from what its source does, as it comes from the factory.
 * It shares no code with the driver. Its own effects are one: the solid orange that it starts with.
 */
#include "virtual/wled_web.h"

#include "signs/tone.h"
#include "virtual/board.h"

#include <math.h>

#define ORANGE DW_RGB(255, 160, 0)
#define TRUE_SPEED 128
#define NEVER_MS 65000
#define OPTION(name, member, least, most)                                                          \
    {                                                                                              \
        name, offsetof(DwWledOptions, member), least, most                                         \
    }

/* One that goes up to 1 is a flag, and needs no value. */
static const struct {
    const char *name;
    size_t offset;
    int least;
    int most;
} options[] = {
    OPTION("bri", brightness, 1, 255),
    OPTION("off", starts_off, 0, 1),
    OPTION("old", is_old, 0, 1),
    OPTION("esp8266", is_esp8266, 0, 1),
    OPTION("pin", is_locked, 0, 1),
    OPTION("storage", storage_kb, 16, 16000),
    OPTION("strip", is_strip, 0, 1),
    OPTION("no-map", skips_map, 0, 1),
    OPTION("live-gamma", corrects_live, 0, 1),
    OPTION("maxbri", forces_brightness, 0, 1),
    OPTION("dmx-address", dmx_address, 0, 510),
    OPTION("timeout", timeout_ms, 100, NEVER_MS),
    OPTION("override", override, 0, 1),
};

static void power_on(gpointer state)
{
    DwVirtualWled *self = state;

    if (!self->files) {
        dw_layout_start(&self->sign, DW_SIGN_WLED);
        self->sign.limit_amperes = 0.85;
        self->options =
            (DwWledOptions){128, .storage_kb = 983, .dmx_address = 1, .timeout_ms = 2500};
        self->files =
            g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_bytes_unref);
        self->presets = json_tokener_parse("{\"0\":{}}");
    }

    g_autofree char *preset = g_strdup_printf("%d", self->startup_preset);
    self->started_at = dw_virtual_board_clock();
    self->scene =
        (DwWledScene){!self->options.starts_off, self->options.brightness, .speed = TRUE_SPEED};
    dw_wled_scene_read(&self->scene, json_object_object_get(self->presets, preset));
    self->override = self->options.override;
    self->live_until = self->preset_to_save = 0;
    self->live_sender = "";
    self->image_name[0] = '\0';
    g_clear_pointer(&self->image, dw_content_unref);
}

static void take_datagram(gpointer state, const uint8_t *packet, size_t size, const char *sender)
{
    DwVirtualWled *self = state;
    size_t header = size > 0 && (packet[0] & 0x10) ? 14 : 10;

    if (size < header || (packet[0] & 0x06) || size < header + (packet[8] << 8 | packet[9]))
        return;

    size_t each = (packet[2] >> 3 & 7) == 3 ? 4 : 3;
    size_t offset = (size_t)packet[4] << 24 | packet[5] << 16 | packet[6] << 8 | packet[7];
    size_t first = offset / each + self->options.dmx_address / each;
    dw_virtual_wled_catch_up(self);
    dw_virtual_wled_enter_live(self, "DDP",
                               self->options.timeout_ms == NEVER_MS
                                   ? INT64_MAX
                                   : dw_virtual_board_clock() +
                                         (int64_t)self->options.timeout_ms * 1000);
    self->live_sender = sender;
    for (size_t led = 0; led < (packet[8] << 8 | packet[9]) / each &&
                         3 * (first + led) < dw_layout_bytes(&self->sign);
         led++)
        memcpy(self->arriving + 3 * (first + led), packet + header + led * each, 3);
    self->has_new_frame |= !self->has_seen_push || (packet[0] & 1);
    self->has_seen_push |= packet[0] & 1;
}

static void answer(gpointer state, const DwHttpRequest *request, DwHttpReply *reply)
{
    dw_virtual_wled_catch_up(state);
    if (dw_virtual_wled_answer(state, request, reply))
        power_on(state);
    dw_virtual_wled_catch_up(state);
}

static void tick(gpointer state)
{
    dw_virtual_wled_catch_up(state);
}

/* In rows from the top left. A GIF is scaled by its nearest pixels. */
static void paint_effect(const DwVirtualWled *self, uint8_t *bytes)
{
    const DwSign *sign = &self->sign;
    int64_t ms =
        self->scene.is_frozen ? 0 : (dw_virtual_board_clock() - self->image_started_at) / 1000;
    /* A frame waits for (256 − speed) / 128 of its time. */
    g_autoptr(DwImage) frame =
        self->image ? dw_content_image_at(self->image, ms * TRUE_SPEED / (256 - self->scene.speed))
                    : NULL;

    for (int y = 0; y < sign->height && self->scene.is_on; y++)
        for (int x = 0; x < sign->width; x++) {
            DwColour dot = frame               ? DW_DOT(frame, x * frame->width / sign->width,
                                                        y * frame->height / sign->height)
                           : *self->image_name ? DW_BLACK
                                               : ORANGE;
            for (int shift = 16; shift >= 0; shift -= 8)
                *bytes++ = dot >> shift & 255;
        }
}

static void apply_limit(const DwVirtualWled *self, uint8_t *bytes, size_t size)
{
    int64_t leds = (int64_t)size / 3;
    int64_t budget =
        (int64_t)(self->sign.limit_amperes * 1000 + 0.5) - (self->options.is_esp8266 ? 80 : 120);
    int64_t sum = 0;

    for (size_t i = 0; i < size; i++)
        sum += bytes[i];

    int64_t demand = sum * 55 / 765 + leds;
    int64_t scale = budget <= leds || demand == 0 ? 1
                    : demand > budget             ? budget * 255 / demand + 1
                                                  : 255;
    for (size_t i = 0; i < size && self->sign.limit_amperes > 0; i++)
        bytes[i] = (uint8_t)(bytes[i] * scale / 255);
}

static DwImage *look(gpointer state)
{
    DwVirtualWled *self = state;
    DwSign seen = self->sign;
    size_t size = dw_layout_bytes(&seen);
    g_autofree uint8_t *bytes = g_malloc0(size);
    uint8_t curve[256];

    dw_virtual_wled_catch_up(self);

    bool shows_live = dw_virtual_wled_is_live(self) && self->override == 0;
    double gamma = !shows_live || self->options.corrects_live ? dw_sign_gamma(&seen) : 1;
    int brightness = shows_live && self->options.forces_brightness ? 255 : self->scene.brightness;
    if (shows_live)
        memcpy(bytes, self->shown, size);
    else
        paint_effect(self, bytes);
    for (int value = 0; value < 256; value++)
        curve[value] = (uint8_t)(lround(255 * pow(value / 255.0, gamma)) * brightness / 255);
    for (size_t i = 0; i < size; i++)
        bytes[i] = curve[bytes[i]];
    apply_limit(self, bytes, size);
    /* Where it maps, its wiring is undone already. */
    if (!self->options.is_strip && !(shows_live && self->options.skips_map))
        seen.wiring = (DwWiring){0};
    return dw_sign_decode(&seen, bytes);
}

static bool take_option(gpointer state, const char *option, GError **error)
{
    DwVirtualWled *self = state;
    size_t length = strcspn(option, "=");
    const char *text = option[length] ? option + length + 1 : "1";

    for (size_t i = 0; i < G_N_ELEMENTS(options); i++) {
        int64_t value;
        if (!dw_is_same_name(option, length, options[i].name))
            continue;
        if (!g_ascii_string_to_signed(text, 10, options[i].least, options[i].most, &value, NULL))
            return dw_fail(error, DW_ERROR_USAGE, _("“%s” is not a whole number from %lld to %lld"),
                           option, (long long)options[i].least, (long long)options[i].most);
        G_STRUCT_MEMBER(int, &self->options, options[i].offset) = (int)value;
        return true;
    }
    return dw_layout_take_option(&self->sign, option, error);
}

static bool check_options(gpointer state, GError **error)
{
    DwVirtualWled *self = state;

    if (self->options.is_old && self->sign.gamma == 0)
        self->sign.gamma = 2.8;
    power_on(self);
    return dw_layout_check(&self->sign, error);
}

static void clear(gpointer state)
{
    DwVirtualWled *self = state;

    g_hash_table_unref(self->files);
    json_object_put(self->presets);
    g_clear_pointer(&self->image, dw_content_unref);
}

const DwVirtualKind dw_virtual_wled = {
    .name = "wled",
    .title = N_("Virtual WLED"),
    .description = N_("Virtual WLED matrix"),
    .state_size = sizeof(DwVirtualWled),
    .power_on = power_on,
    .tick = tick,
    .look = look,
    .colours = DW_COLOURS_RGB,
    .twin_of = DW_SIGN_WLED,
    .protocols = 1 << DW_PROTOCOL_WLED,
    .option = "",
    .take_option = take_option,
    .check_options = check_options,
    .clear = clear,
    .has_layout = true,
    .take_datagram = take_datagram,
    .answer = answer,
};
