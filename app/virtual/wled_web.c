#include "virtual/wled_web.h"

#include "virtual/board.h"

#define EFFECTS 60
#define SYSTEM_FILES_KB 12
#define FLAG(value) ((value) ? "true" : "false")

G_GNUC_PRINTF(3, 4) static void say(DwHttpReply *reply, int status, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    *reply = (DwHttpReply){status, g_bytes_new_take(text, strlen(text))};
}

static void say_json(DwHttpReply *reply, json_object *root)
{
    say(reply, DW_HTTP_OK, "%s",
        json_object_to_json_string_ext(root, JSON_C_TO_STRING_NOSLASHESCAPE));
}

static size_t used_bytes(const DwVirtualWled *self)
{
    size_t used = (size_t)SYSTEM_FILES_KB * 1000;
    GHashTableIter iterator;
    gpointer file;

    for (g_hash_table_iter_init(&iterator, self->files);
         g_hash_table_iter_next(&iterator, NULL, &file);)
        used += g_bytes_get_size(file);
    return used;
}

static void tell_info(DwVirtualWled *self, DwHttpReply *reply)
{
    const DwSign *sign = &self->sign;
    bool is_live = dw_virtual_wled_is_live(self);
    g_autofree char *matrix =
        self->options.is_strip
            ? g_strdup("")
            : g_strdup_printf(",\"matrix\":{\"w\":%d,\"h\":%d}", sign->width, sign->height);

    say(reply, DW_HTTP_OK,
        "{\"ver\":\"%s\",\"name\":\"Virtual "
        "WLED\",\"arch\":\"%s\",\"mac\":\"020000000001\",\"uptime\":%lld,"
        "\"leds\":{\"count\":%d,\"maxpwr\":%d,\"rgbw\":false%s},\"live\":%s,\"lm\":\"%s\",\"lip\":"
        "\"%s\",\"fs\":{\"u\":%zu,\"t\":%d}}",
        self->options.is_old ? "0.15.3" : "16.0.1", self->options.is_esp8266 ? "esp8266" : "esp32",
        (long long)((dw_virtual_board_clock() - self->started_at) / G_USEC_PER_SEC),
        sign->width * sign->height, (int)(sign->limit_amperes * 1000 + 0.5), matrix, FLAG(is_live),
        is_live ? self->live_protocol : "", is_live ? self->live_sender : "",
        used_bytes(self) / 1000, self->options.storage_kb);
}

static void tell_state(DwVirtualWled *self, DwHttpReply *reply)
{
    g_autoptr(json_object) state = dw_wled_scene_write(&self->scene, &self->sign);

    json_object_object_add(state, "lor", json_object_new_int(self->override));
    say_json(reply, state);
}

static void tell_config(DwVirtualWled *self, DwHttpReply *reply)
{
    const DwWledOptions *options = &self->options;
    char gamma[G_ASCII_DTOSTR_BUF_SIZE];

    g_ascii_formatd(gamma, sizeof gamma, "%g", dw_sign_gamma(&self->sign));
    say(reply, DW_HTTP_OK,
        "{\"hw\":{\"led\":{\"ins\":[{\"ledma\":55}]}},\"light\":{\"gc\":{\"bri\":1,\"col\":%s,"
        "\"val\":%s}},\"def\":{\"ps\":%d},"
        "\"if\":{\"live\":{\"rlm\":%s,\"dmx\":{\"addr\":%d},\"timeout\":%d,\"maxbri\":%s,\"no-gc\":"
        "%s,\"offset\":0}}}",
        gamma, gamma, self->startup_preset, FLAG(!options->skips_map), options->dmx_address,
        options->timeout_ms / 100, FLAG(options->forces_brightness), FLAG(!options->corrects_live));
}

static void tell_effects(DwVirtualWled *self, DwHttpReply *reply)
{
    g_autoptr(json_object) names = json_object_new_array();

    for (int effect = 0; effect < EFFECTS; effect++)
        json_object_array_add(names, json_object_new_string(effect == 0 ? "Solid"
                                                            : effect == DW_WLED_IMAGE_EFFECT &&
                                                                    dw_virtual_wled_plays_gifs(self)
                                                                ? "Image"
                                                                : "RSVD"));
    say_json(reply, names);
}

static void tell_presets(DwVirtualWled *self, DwHttpReply *reply)
{
    say_json(reply, self->presets);
}

static void list_files(DwVirtualWled *self, DwHttpReply *reply)
{
    g_autoptr(json_object) list = json_object_new_array();
    GHashTableIter iterator;
    gpointer name;
    gpointer file;

    for (g_hash_table_iter_init(&iterator, self->files);
         g_hash_table_iter_next(&iterator, &name, &file);) {
        g_autofree char *path = g_strconcat("/", name, NULL);
        json_object *entry = json_object_new_object();
        json_object_object_add(entry, "name", json_object_new_string(path));
        json_object_object_add(entry, "type", json_object_new_string("file"));
        json_object_object_add(entry, "size",
                               json_object_new_int64((int64_t)g_bytes_get_size(file)));
        json_object_array_add(list, entry);
    }
    say_json(reply, list);
}

static void change_state(DwVirtualWled *self, const char *json, DwHttpReply *reply)
{
    g_autoptr(json_object) state = json_tokener_parse(json);
    int preset = dw_json_int(state, "psave", 1, 250, 0);

    if (!json_object_is_type(state, json_type_object)) {
        say(reply, DW_HTTP_BAD_REQUEST, "{\"error\":9}");
        return;
    }
    dw_wled_scene_read(&self->scene, state);
    self->override = dw_json_int(state, "lor", 0, 2, self->override);
    if (dw_json_flag(state, "live", false))
        dw_virtual_wled_enter_live(self, "", INT64_MAX);
    else if (dw_json_find(state, "live"))
        self->live_until = 0;
    if (preset > 0) {
        self->preset_to_save = preset;
        self->startup_preset = dw_json_int(state, "bootps", 0, 250, self->startup_preset);
        g_strlcpy(self->preset_name, dw_json_text(state, "n"), sizeof self->preset_name);
    }
    say(reply, DW_HTTP_OK, "{\"success\":true}");
}

/* What does not fit is lost without a word. */
static void take_upload(DwVirtualWled *self, const DwHttpRequest *request, DwHttpReply *reply)
{
    const char *name = request->file_name + (*request->file_name == '/');
    size_t total = (size_t)self->options.storage_kb * 1000;

    g_hash_table_remove(self->files, name);

    size_t room = total - MIN(used_bytes(self), total);
    if (strlen(name) <= DW_WLED_MOST_NAME)
        g_hash_table_insert(self->files, g_strdup(name),
                            g_bytes_new(g_bytes_get_data(request->file, NULL),
                                        MIN(g_bytes_get_size(request->file), room)));
    say(reply, DW_HTTP_OK, "File Uploaded!");
}

bool dw_virtual_wled_answer(DwVirtualWled *self, const DwHttpRequest *request, DwHttpReply *reply)
{
    static const char deletion[] = "/edit?func=delete&path=/";
    static const struct {
        const char *path;
        void (*tell)(DwVirtualWled *self, DwHttpReply *reply);
    } pages[] = {
        {"/json/info", tell_info},   {"/json/state", tell_state},     {"/json/cfg", tell_config},
        {"/json/eff", tell_effects}, {"/presets.json", tell_presets}, {"/edit?list=/", list_files},
    };
    const char *path = request->path;
    GBytes *file = *path == '/' ? g_hash_table_lookup(self->files, path + 1) : NULL;
    size_t page = 0;

    while (page < G_N_ELEMENTS(pages) && !g_str_equal(path, pages[page].path))
        page++;
    if (self->options.is_locked &&
        (g_str_equal(path, "/upload") || g_str_has_prefix(path, "/edit")))
        say(reply, DW_HTTP_UNAUTHORIZED, "Locked");
    else if (request->file_name && g_str_equal(path, "/upload"))
        take_upload(self, request, reply);
    else if (request->json && (g_str_equal(path, "/json/state") || g_str_equal(path, "/json")))
        change_state(self, request->json, reply);
    else if (page < G_N_ELEMENTS(pages))
        pages[page].tell(self, reply);
    else if (file)
        *reply = (DwHttpReply){DW_HTTP_OK, g_bytes_ref(file)};
    else if (g_str_equal(path, "/reset") ||
             (g_str_has_prefix(path, deletion) &&
              g_hash_table_remove(self->files, path + strlen(deletion))))
        say(reply, DW_HTTP_OK, "Done");
    else
        say(reply, DW_HTTP_NOT_FOUND, "Not found");
    return g_str_equal(path, "/reset");
}
