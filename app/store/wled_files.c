#include "store/wled_files.h"

#define FILE_PREFIX "dotwright-"
#define HASH_DIGITS 12
#define TRANSFER_MS 10000
/* An ESP32 on poor Wi-Fi, writing its flash. */
#define SLOWEST_BYTES_A_MS 5

static bool is_ours(const char *name)
{
    return g_regex_match_simple("^" FILE_PREFIX "[0-9a-f]{" G_STRINGIFY(HASH_DIGITS) "}\\.gif\\z",
                                name, G_REGEX_RAW, 0);
}

void dw_wled_name_file(GBytes *gif, char *name, size_t size)
{
    g_autofree char *hash = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, gif);

    g_snprintf(name, size, FILE_PREFIX "%.*s.gif", HASH_DIGITS, hash);
}

static bool check_reply(const DwPort *port, const DwHttpReply *reply, GError **error)
{
    if (reply->status == DW_HTTP_UNAUTHORIZED)
        return dw_fail(error, DW_ERROR_UNSUITED,
                       _("%s: WLED is locked with a PIN. Open Config on its web page, enter the "
                         "PIN there, and then store again"),
                       port->name);
    return reply->status == DW_HTTP_OK || dw_wled_fail_reply(port, reply, error);
}

bool dw_wled_storage_read(DwWledStorage *storage, DwPort *port, GError **error)
{
    g_auto(DwHttpReply) files = {0};
    g_auto(DwHttpReply) presets = {0};

    dw_wled_storage_clear(storage);
    if (!dw_port_request(port, &(DwHttpRequest){.path = "/edit?list=/"}, &files, error) ||
        !check_reply(port, &files, error) ||
        !dw_port_request(port, &(DwHttpRequest){"/presets.json", .timeout_ms = TRANSFER_MS},
                         &presets, error))
        return false;
    storage->files = dw_wled_parse(&files);
    storage->presets = dw_wled_parse(&presets);
    if (!json_object_is_type(storage->files, json_type_array))
        return dw_wled_fail_reply(port, &files, error);
    return presets.status == DW_HTTP_NOT_FOUND ||
           json_object_is_type(storage->presets, json_type_object) ||
           dw_fail(error, DW_ERROR_NO_ANSWER,
                   _("%s: WLED’s presets cannot be read, so nothing more is changed; check them on "
                     "its web page"),
                   port->name);
}

void dw_wled_storage_clear(DwWledStorage *storage)
{
    g_clear_pointer(&storage->files, json_object_put);
    g_clear_pointer(&storage->presets, json_object_put);
}

static const char *file_name(const DwWledStorage *storage, size_t index)
{
    const char *name = dw_json_text(json_object_array_get_idx(storage->files, index), "name");

    return name + (*name == '/');
}

int64_t dw_wled_file_size(const DwWledStorage *storage, const char *name)
{
    for (size_t i = 0; i < dw_json_length(storage->files); i++)
        if (g_str_equal(file_name(storage, i), name))
            return dw_json_int(json_object_array_get_idx(storage->files, i), "size", 0, INT_MAX, 0);
    return -1;
}

GStrv dw_wled_spare_files(const DwWledStorage *storage, const char *kept)
{
    g_autoptr(GStrvBuilder) spare = g_strv_builder_new();
    const char *presets = json_object_to_json_string(storage->presets);

    for (size_t i = 0; i < dw_json_length(storage->files); i++) {
        const char *name = file_name(storage, i);
        if (is_ours(name) && !g_str_equal(name, kept) && !strstr(presets, name))
            g_strv_builder_add(spare, name);
    }
    return g_strv_builder_end(spare);
}

json_object *dw_wled_preset(const DwWledStorage *storage, int number)
{
    char key[12];

    g_snprintf(key, sizeof key, "%d", number);
    return json_object_object_get(storage->presets, key);
}

int dw_wled_preset_place(const DwWledStorage *storage)
{
    int first_free = 0;

    for (int number = DW_WLED_MOST_PRESETS; number > 0; number--) {
        json_object *preset = dw_wled_preset(storage, number);
        if (g_str_equal(dw_json_text(preset, "n"), DW_WLED_PRESET_NAME) &&
            is_ours(dw_json_text(preset, "seg.0.n")))
            return number;
        first_free = preset ? first_free : number;
    }
    return first_free;
}

bool dw_wled_delete(DwPort *port, const char *name, GError **error)
{
    g_return_val_if_fail(is_ours(name), false);

    g_autofree char *path = g_strconcat("/edit?func=delete&path=/", name, NULL);
    g_auto(DwHttpReply) reply = {0};
    return dw_port_request(port, &(DwHttpRequest){.path = path}, &reply, error) &&
           check_reply(port, &reply, error);
}

/* By its size, and by its bytes if WLED gives them back. */
static bool compare(const DwWledStorage *storage, DwPort *port, const DwHttpRequest *upload,
                    bool *is_whole, GError **error)
{
    g_autofree char *path = g_strconcat("/", upload->file_name, NULL);
    g_auto(DwHttpReply) copy = {0};
    size_t size = g_bytes_get_size(upload->file);

    *is_whole = dw_wled_file_size(storage, upload->file_name) == (int64_t)size;
    if (!*is_whole)
        return true;
    if (!dw_port_request(
            port,
            &(DwHttpRequest){path, .timeout_ms = upload->timeout_ms, size + DW_HTTP_MOST_BYTES},
            &copy, error))
        return false;
    *is_whole = copy.status != DW_HTTP_OK || g_bytes_equal(copy.body, upload->file);
    return true;
}

bool dw_wled_upload(DwWledStorage *storage, DwPort *port, const char *name, GBytes *file,
                    GError **error)
{
    size_t size = g_bytes_get_size(file);
    DwHttpRequest upload = {"/upload", .file_name = name, file,
                            TRANSFER_MS + (int)(size / SLOWEST_BYTES_A_MS)};
    g_auto(DwHttpReply) reply = {0};
    bool is_whole;

    if (!compare(storage, port, &upload, &is_whole, error))
        return false;
    if (is_whole)
        return true;
    if (!dw_port_request(port, &upload, &reply, error) || !check_reply(port, &reply, error) ||
        !dw_wled_storage_read(storage, port, error) ||
        !compare(storage, port, &upload, &is_whole, error))
        return false;
    if (is_whole)
        return true;

    int64_t arrived = dw_wled_file_size(storage, name);
    if (arrived >= 0)
        dw_wled_delete(port, name, NULL);
    if (arrived >= (int64_t)size)
        return dw_fail(error, DW_ERROR_NO_ANSWER,
                       _("%s: the file was damaged on its way; store it again"), port->name);
    return dw_fail(error, DW_ERROR_UNSUITED,
                   _("%s: only %lld of %zu bytes arrived, so WLED’s storage is probably full. "
                     "Delete files in its File Editor, or make the animation shorter"),
                   port->name, (long long)MAX(arrived, 0), size);
}
