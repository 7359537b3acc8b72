#include "devices/wled_api.h"

#include "base/decode.h"
#include "signs/tone.h"

#define MOST_LEDS 1000000
#define MOST_MA 1000000
#define USUAL_LED_MA 55
#define USUAL_TIMEOUT 25
#define ESP8266_CHIP_MA 80
/* In place of a current, for LEDs whose three colours are in series. */
#define WS2815_MODEL 255
#define WS2815_MA 12

bool dw_wled_take_info(DwWled *wled, json_object *info)
{
    int used = dw_json_int(info, "fs.u", 0, INT_MAX, -1);
    int total = dw_json_int(info, "fs.t", 1, INT_MAX, -1);

    if (!*dw_json_text(info, "ver") || dw_json_int(info, "leds.count", 0, MOST_LEDS, -1) < 0)
        return false;
    wled->name = dw_foreign_name(dw_json_text(info, "name"));
    wled->name = *wled->name ? wled->name : "WLED";
    wled->version = dw_foreign_name(dw_json_text(info, "ver"));
    wled->mac = dw_foreign_name(dw_json_text(info, "mac"));
    wled->is_esp8266 = g_ascii_strcasecmp(dw_json_text(info, "arch"), "esp8266") == 0;
    wled->width = dw_json_int(info, "leds.matrix.w", 1, DW_MAX_SIDE, 0);
    wled->height = dw_json_int(info, "leds.matrix.h", 1, DW_MAX_SIDE, 0);
    if (wled->width == 0 || wled->height == 0)
        wled->width = wled->height = 0;
    wled->led_count = dw_json_int(info, "leds.count", 0, MOST_LEDS, 0);
    wled->is_rgbw = dw_json_flag(info, "leds.rgbw", false);
    wled->limit_ma = dw_json_int(info, "leds.maxpwr", 0, MOST_MA, 0);
    wled->uptime_s = dw_json_int(info, "uptime", 0, INT_MAX, 0);
    wled->free_bytes = used < 0 || total < 0 ? -1 : (int64_t)MAX(total - used, 0) * 1000;
    wled->is_live = dw_json_flag(info, "live", false);
    wled->live_address = dw_foreign_name(dw_json_text(info, "lip"));
    wled->live_protocol = dw_foreign_name(dw_json_text(info, "lm"));
    return true;
}

void dw_wled_take_state(DwWled *wled, json_object *state)
{
    wled->hides_live = dw_json_int(state, "lor", 0, INT_MAX, 0) != 0;
    wled->brightness = dw_json_int(state, "bri", 1, 255, 255);
}

void dw_wled_take_config(DwWled *wled, json_object *config)
{
    json_object *live = dw_json_find(config, "if.live");
    /* "col" is 1 while gamma is switched off. Before 0.14 it was also the only figure. */
    double colour_gamma = dw_json_number(config, "light.gc.col", 0.1, 10, DW_SCREEN_GAMMA);

    wled->has_config = live != NULL;
    wled->maps_live = dw_json_flag(live, "rlm", true);
    wled->corrects_live = !dw_json_flag(live, "no-gc", true);
    wled->forces_brightness = dw_json_flag(live, "maxbri", false);
    wled->gamma =
        colour_gamma == 1 ? 1 : dw_json_number(config, "light.gc.val", 0.1, 10, colour_gamma);
    wled->shift = dw_json_int(live, "dmx.addr", 0, DW_UNIVERSE_SLOTS, 1) / 3 +
                  dw_json_int(live, "offset", -MOST_LEDS, MOST_LEDS, 0);
    wled->timeout_ms = 100 * dw_json_int(live, "timeout", 1, UINT16_MAX, USUAL_TIMEOUT);
    wled->led_ma = dw_json_int(config, "hw.led.ins.0.ledma", 0, 255,
                               dw_json_int(config, "hw.led.ledma", 0, 255, USUAL_LED_MA));
    wled->startup_preset = dw_json_int(config, "def.ps", 0, 255, 0);
}

json_object *dw_wled_parse(const DwHttpReply *reply)
{
    return reply->status == DW_HTTP_OK ? dw_json_parse(reply->body) : NULL;
}

bool dw_wled_fail_reply(const DwPort *port, const DwHttpReply *reply, GError **error)
{
    if (reply->status != DW_HTTP_OK)
        return dw_fail(
            error, DW_ERROR_NO_ANSWER,
            _("%s: it answers with the HTTP status %d; check that this is WLED’s address"),
            port->name, reply->status);
    return dw_fail(error, DW_ERROR_NO_ANSWER,
                   _("%s: it answers, but not as WLED does; check the address"), port->name);
}

json_object *dw_wled_get(DwPort *port, const char *path, GError **error)
{
    g_auto(DwHttpReply) reply = {0};

    if (!dw_port_request(port, &(DwHttpRequest){.path = path}, &reply, error))
        return NULL;

    json_object *root = dw_wled_parse(&reply);
    if (!root)
        dw_wled_fail_reply(port, &reply, error);
    return root;
}

bool dw_wled_post(DwPort *port, const char *json, GError **error)
{
    g_auto(DwHttpReply) reply = {0};

    return dw_port_request(port, &(DwHttpRequest){DW_WLED_STATE, .json = json}, &reply, error) &&
           (reply.status == DW_HTTP_OK || dw_wled_fail_reply(port, &reply, error));
}

bool dw_wled_read_info(DwPort *port, DwWled *wled, GError **error)
{
    g_autoptr(json_object) info = dw_wled_get(port, DW_WLED_INFO, error);

    return info && (dw_wled_take_info(wled, info) ||
                    dw_wled_fail_reply(port, &(DwHttpReply){.status = DW_HTTP_OK}, error));
}

bool dw_wled_read(DwPort *port, DwWled *wled, GError **error)
{
    g_auto(DwHttpReply) reply = {0};

    if (!dw_wled_read_info(port, wled, error))
        return false;

    g_autoptr(json_object) state = dw_wled_get(port, DW_WLED_STATE, error);
    if (!state || !dw_port_request(port, &(DwHttpRequest){.path = DW_WLED_CONFIG}, &reply, error))
        return false;

    g_autoptr(json_object) config = dw_wled_parse(&reply);
    dw_wled_take_state(wled, state);
    dw_wled_take_config(wled, config);
    return true;
}

bool dw_wled_read_at(const char *port, DwWled *wled, GCancellable *cancellable, GError **error)
{
    g_autoptr(DwEndpoint) endpoint = dw_endpoint_new(port, error);
    g_autoptr(DwPort) open = endpoint ? dw_endpoint_open(endpoint, cancellable, error) : NULL;

    return open && dw_wled_read(open, wled, error);
}

void dw_wled_describe_sign(const DwWled *wled, DwSign *sign)
{
    if (wled->width > 0) {
        sign->width = wled->width;
        sign->height = wled->height;
    }
    sign->has_own_map = wled->width > 0 && wled->maps_live;
    if (sign->has_own_map)
        sign->wiring = dw_sign_new(DW_SIGN_WLED).wiring;
    sign->limit_amperes = wled->limit_ma / 1000.0;
}

int dw_wled_limit_scale(const DwWled *wled, const uint8_t *slots, size_t size)
{
    int budget_ma = wled->limit_ma - (wled->is_esp8266 ? ESP8266_CHIP_MA : DW_WLED_CHIP_MA);
    bool is_in_series = wled->led_ma == WS2815_MODEL;
    int64_t sum = 0;

    if (wled->limit_ma == 0 || wled->led_ma == 0)
        return 255;
    if (budget_ma <= wled->led_count)
        return 1;
    for (const uint8_t *led = slots; led + 3 <= slots + size; led += 3)
        sum += is_in_series ? MAX(led[0], MAX(led[1], led[2])) : led[0] + led[1] + led[2];
    sum = sum * (wled->forces_brightness ? 255 : wled->brightness) / 255;

    int64_t demand_ma =
        wled->led_count +
        (is_in_series ? sum * WS2815_MA / 255 : sum * wled->led_ma / (wled->is_rgbw ? 1020 : 765));
    return demand_ma <= budget_ma ? 255 : (int)((int64_t)budget_ma * 255 / demand_ma) + 1;
}

const char *dw_wled_describe_darkness(const DwWled *wled)
{
    return dw_intern_printf(_("WLED’s limit of %d mA leaves the picture nearly dark. If the power "
                              "supply gives more, raise the limit in its LED settings."),
                            wled->limit_ma);
}
