/* The virtual WLED's state, which its LEDs in wled.c and its web server in wled_web.c share. */
#pragma once

#include "base/json.h"
#include "link/http.h"
#include "playback/content.h"
#include "virtual/layout.h"

#define DW_WLED_IMAGE_EFFECT 53
#define DW_WLED_MOST_NAME 64

/* What a preset holds. */
typedef struct {
    bool is_on;
    int brightness;
    int effect;
    char segment_name[DW_WLED_MOST_NAME + 1];
    int speed;
    bool is_frozen;
} DwWledScene;

/* Its options, each with WLED's own default. They are ints for their table. */
typedef struct {
    int brightness;
    int starts_off;
    int is_old;
    int is_esp8266;
    int is_locked;
    int storage_kb;
    int is_strip;
    int skips_map;
    int corrects_live;
    int forces_brightness;
    int dmx_address;
    int timeout_ms;
    int override;
} DwWledOptions;

typedef struct {
    /* Its LEDs' wiring, its gamma and its limit. */
    DwSign sign;
    DwWledOptions options;
    /* What outlasts a reset: from a name to its GBytes, the presets as their file has them, and a
     * number. */
    GHashTable *files;
    json_object *presets;
    int startup_preset;

    int64_t started_at;
    DwWledScene scene;
    int override;
    /* A preset that waits for live mode to end, or 0. */
    int preset_to_save;
    char preset_name[DW_WLED_MOST_NAME + 1];

    /* The GIF as it was when its name was last seen to change. NULL if that cannot be played. */
    DwContent *image;
    char image_name[DW_WLED_MOST_NAME + 1];
    int64_t image_started_at;

    int64_t live_until;
    const char *live_protocol;
    const char *live_sender;
    bool has_seen_push;
    bool has_new_frame;
    int64_t shown_at;
    uint8_t arriving[DW_LAYOUT_MOST_BYTES];
    uint8_t shown[DW_LAYOUT_MOST_BYTES];
} DwVirtualWled;

bool dw_virtual_wled_is_live(const DwVirtualWled *self);
void dw_virtual_wled_enter_live(DwVirtualWled *self, const char *protocol, int64_t until);
bool dw_virtual_wled_plays_gifs(const DwVirtualWled *self);
/* Does what its main loop would have done by now. */
void dw_virtual_wled_catch_up(DwVirtualWled *self);
/* As JSON with the keys of its state. The second gives the caller a reference. */
void dw_wled_scene_read(DwWledScene *scene, json_object *state);
json_object *dw_wled_scene_write(const DwWledScene *scene, const DwSign *sign);
