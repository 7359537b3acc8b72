#include "virtual/wled_model.h"

#include "formats/format.h"
#include "virtual/board.h"

#define FRAME_US 16000
#define WIDEST_GIF 320

bool dw_virtual_wled_is_live(const DwVirtualWled *self)
{
    return dw_virtual_board_clock() < self->live_until;
}

void dw_virtual_wled_enter_live(DwVirtualWled *self, const char *protocol, int64_t until)
{
    if (!dw_virtual_wled_is_live(self)) {
        memset(self->arriving, 0, sizeof self->arriving);
        memset(self->shown, 0, sizeof self->shown);
        self->has_seen_push = false;
        self->live_until = 0;
        self->shown_at = -FRAME_US;
    }
    self->live_protocol = protocol;
    self->live_until = MAX(self->live_until, until);
}

bool dw_virtual_wled_plays_gifs(const DwVirtualWled *self)
{
    return !self->options.is_old && !self->options.is_esp8266;
}

void dw_wled_scene_read(DwWledScene *scene, json_object *state)
{
    json_object *segments = dw_json_find(state, "seg");
    json_object *segment = dw_json_length(segments) > 0 ? dw_json_find(segments, "0") : segments;

    scene->is_on = dw_json_flag(state, "on", scene->is_on);
    scene->brightness = dw_json_int(state, "bri", 1, 255, scene->brightness);
    if (dw_json_int(segment, "id", 0, INT_MAX, 0) != 0)
        return;
    scene->effect = dw_json_int(segment, "fx", 0, 255, scene->effect);
    scene->speed = dw_json_int(segment, "sx", 0, 255, scene->speed);
    scene->is_frozen = dw_json_flag(segment, "frz", scene->is_frozen);
    if (dw_json_find(segment, "n"))
        g_strlcpy(scene->segment_name, dw_json_text(segment, "n"), sizeof scene->segment_name);
}

json_object *dw_wled_scene_write(const DwWledScene *scene, const DwSign *sign)
{
    g_autofree char *text = g_strdup_printf(
        "{\"on\":%s,\"bri\":%d,\"seg\":[{\"id\":0,\"start\":0,\"stop\":%d,\"startY\":0,\"stopY\":%"
        "d,\"fx\":%d,\"sx\":%d,\"frz\":%s}]}",
        scene->is_on ? "true" : "false", scene->brightness, sign->width, sign->height,
        scene->effect, scene->speed, scene->is_frozen ? "true" : "false");
    json_object *state = json_tokener_parse(text);

    json_object_object_add(dw_json_find(state, "seg.0"), "n",
                           json_object_new_string(scene->segment_name));
    return state;
}

static void load_image(DwVirtualWled *self, const char *name)
{
    GBytes *file = g_str_has_suffix(name, ".gif") ? g_hash_table_lookup(self->files, name) : NULL;
    DwReadOptions options = {.source_size = true, .style.map = DW_MAP_RGB};
    g_autoptr(DwDocument) frames = file && dw_picture_format_of(file) == &dw_format_gif
                                       ? dw_read_bytes(file, name, &options, NULL, NULL)
                                       : NULL;

    g_clear_pointer(&self->image, dw_content_unref);
    self->image =
        frames && frames->width <= WIDEST_GIF ? dw_content_new_for_frames(frames, NULL) : NULL;
    self->image_started_at = dw_virtual_board_clock();
    g_strlcpy(self->image_name, name, sizeof self->image_name);
}

static void save_preset(DwVirtualWled *self)
{
    g_autofree char *key = g_strdup_printf("%d", self->preset_to_save);
    json_object *preset = dw_wled_scene_write(&self->scene, &self->sign);

    json_object_object_add(preset, "n", json_object_new_string(self->preset_name));
    json_object_object_add(self->presets, key, preset);
    self->preset_to_save = 0;
}

void dw_virtual_wled_catch_up(DwVirtualWled *self)
{
    int64_t now = dw_virtual_board_clock();
    const char *wanted =
        self->scene.effect == DW_WLED_IMAGE_EFFECT && dw_virtual_wled_plays_gifs(self)
            ? self->scene.segment_name
            : "";

    if (self->has_new_frame && now >= self->shown_at + FRAME_US) {
        memcpy(self->shown, self->arriving, dw_layout_bytes(&self->sign));
        self->has_new_frame = false;
        self->shown_at = now;
    }
    /* Effects and presets wait during live mode. */
    if (dw_virtual_wled_is_live(self) && self->override == 0)
        return;
    if (!g_str_equal(wanted, self->image_name))
        load_image(self, wanted);
    if (self->preset_to_save > 0)
        save_preset(self);
}
