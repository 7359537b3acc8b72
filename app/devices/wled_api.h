/* What WLED's web server tells, read so that no reply can do harm. Its texts are never freed. */
#pragma once

#include "base/json.h"
#include "link/endpoint.h"
#include "signs/sign.h"

/* Of 255. */
#define DW_WLED_NEARLY_DARK 64
#define DW_WLED_INFO "/json/info"
#define DW_WLED_STATE "/json/state"
#define DW_WLED_CONFIG "/json/cfg"
#define DW_WLED_END_LIVE "{\"live\":false}"

typedef struct {
    const char *name;
    const char *version;
    const char *mac;
    bool is_esp8266;
    /* 0 unless it is set up as a matrix. */
    int width;
    int height;
    int led_count;
    bool is_rgbw;
    /* 0 for none. */
    int limit_ma;
    int uptime_s;
    /* -1 if it does not say. */
    int64_t free_bytes;
    /* Whose pictures it is taking, and by which protocol; each may be empty. */
    bool is_live;
    const char *live_address;
    const char *live_protocol;

    /* From its state. */
    bool hides_live;
    int brightness;

    /* From its settings, if `has_config`; or else the usual ones. */
    bool has_config;
    bool maps_live;
    bool corrects_live;
    bool forces_brightness;
    double gamma;
    /* The LEDs by which it moves what it is sent. */
    int shift;
    int timeout_ms;
    int led_ma;
    int startup_preset;
} DwWled;

/* Each sets its own part. The first fails if this is no WLED; the others take NULL for the usual
 * values. */
bool dw_wled_take_info(DwWled *wled, json_object *info);
void dw_wled_take_state(DwWled *wled, json_object *state);
void dw_wled_take_config(DwWled *wled, json_object *config);

/* NULL for another status than 200, or for no JSON. The caller gets a reference, here and below. */
json_object *dw_wled_parse(const DwHttpReply *reply);
json_object *dw_wled_get(DwPort *port, const char *path, GError **error);
/* Sets the error for a reply that is not WLED's, and gives false. */
bool dw_wled_fail_reply(const DwPort *port, const DwHttpReply *reply, GError **error);
/* To its state. */
bool dw_wled_post(DwPort *port, const char *json, GError **error);
bool dw_wled_read(DwPort *port, DwWled *wled, GError **error);
/* Only what dw_wled_take_info() takes. */
bool dw_wled_read_info(DwPort *port, DwWled *wled, GError **error);
/* The same, from a port that is opened for the purpose. */
bool dw_wled_read_at(const char *port, DwWled *wled, GCancellable *cancellable, GError **error);

/* Gives the sign what WLED knows: its size if it is a matrix, whether it maps, and its limit. */
void dw_wled_describe_sign(const DwWled *wled, DwSign *sign);
/* The share of their brightness, out of 255, that its limit leaves to LEDs with these bytes. */
int dw_wled_limit_scale(const DwWled *wled, const uint8_t *slots, size_t size);

/* What to tell the user of a picture whose share is under DW_WLED_NEARLY_DARK. */
const char *dw_wled_describe_darkness(const DwWled *wled);
