#include "remote/archive.h"

#include "base/json.h"
#include "formats/shot_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#define USUAL_PAGE 100
#define LARGEST_PAGE 1000
#define LARGEST_FRAME_BYTES 1000000

/* Leaves `*value` alone if the parameter is absent. */
static bool read_number(SoupServerMessage *message, const char *name, int64_t least, int64_t *value)
{
    g_autofree char *text = dw_request_parameter(message, name);

    return !text || g_ascii_string_to_signed(text, 10, least, INT64_MAX - 1, value, NULL);
}

static void add_text(json_object *object, const char *key, char *text)
{
    json_object_object_add(object, key, text ? json_object_new_string(text) : NULL);
    g_free(text);
}

static json_object *describe_frame(const DwStored *stored)
{
    json_object *frame = json_object_new_object();
    g_autofree char *name = dw_stored_name(stored);

    json_object_object_add(frame, "number", json_object_new_int64(stored->number));
    add_text(frame, "time", dw_time_to_iso(stored->time_ms));
    json_object_object_add(frame, "motion", json_object_new_boolean(stored->has_motion));
    add_text(frame, "url", g_strconcat(DW_FRAMES_ROUTE "/", name, NULL));
    return frame;
}

static char *link_to(const char *side, int64_t number, int limit)
{
    return g_strdup_printf(DW_FRAMES_ROUTE "?%s=%lld&limit=%d", side, (long long)number, limit);
}

static json_object *describe_page(DwRing *ring, int64_t after, int64_t before, int limit)
{
    json_object *page = json_object_new_object();
    json_object *frames = json_object_new_array();
    DwStored start = {.number = after + 1};
    int64_t first = 0;
    int64_t last = 0;

    if (ring && before >= 0)
        dw_ring_at(ring, dw_ring_place_of(ring, before) - limit, &start);

    g_autoptr(GArray) list = ring ? dw_ring_list(ring, MAX(start.number, after + 1), limit) : NULL;
    for (guint i = 0;
         list && i < list->len && (before < 0 || g_array_index(list, DwStored, i).number < before);
         i++) {
        last = g_array_index(list, DwStored, i).number;
        first = i == 0 ? last : first;
        json_object_array_add(frames, describe_frame(&g_array_index(list, DwStored, i)));
    }

    bool is_empty = json_object_array_length(frames) == 0;
    json_object_object_add(page, "total", json_object_new_int(ring ? dw_ring_count(ring) : 0));
    json_object_object_add(page, "frames", frames);
    add_text(page, "previous",
             !is_empty && dw_ring_place_of(ring, first) > 0 ? link_to("before", first, limit)
                                                            : NULL);
    add_text(page, "next",
             !is_empty && dw_ring_place_of(ring, last + 1) < dw_ring_count(ring)
                 ? link_to("after", last, limit)
                 : NULL);
    return page;
}

void dw_archive_send_list(DwRing *ring, int64_t live_ms, SoupServerMessage *message)
{
    int64_t after = -1;
    int64_t before = -1;
    int64_t limit = USUAL_PAGE;

    if (!read_number(message, "after", 0, &after) || !read_number(message, "before", 0, &before) ||
        !read_number(message, "limit", 1, &limit)) {
        dw_answer_status(message, SOUP_STATUS_BAD_REQUEST);
        return;
    }

    g_autoptr(json_object) page = describe_page(ring, after, before, (int)MIN(limit, LARGEST_PAGE));
    add_text(page, "live", live_ms ? dw_time_to_iso(live_ms) : NULL);
    json_object_object_add(
        page, "live_age_s",
        live_ms ? json_object_new_int64((g_get_real_time() / 1000 - live_ms) / 1000) : NULL);

    const char *text = json_object_to_json_string_ext(page, JSON_C_TO_STRING_NOSLASHESCAPE);
    g_autoptr(GBytes) body = g_bytes_new(text, strlen(text));
    dw_answer(message, "application/json", body);
}

/* Whatever has been put in a frame's place, such as a link, is no frame. */
static GBytes *read_frame(const char *path)
{
    int descriptor = open(path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    struct stat status;
    GBytes *bytes = NULL;

    if (descriptor < 0)
        return NULL;
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) && status.st_size > 0 &&
        status.st_size <= LARGEST_FRAME_BYTES) {
        g_autofree char *data = g_malloc(status.st_size);
        if (read(descriptor, data, status.st_size) == status.st_size)
            bytes = g_bytes_new_take(g_steal_pointer(&data), status.st_size);
    }
    close(descriptor);
    return bytes;
}

void dw_archive_send_frame(DwRing *ring, SoupServerMessage *message, const char *name)
{
    DwStored asked;
    DwStored stored;
    /* The path comes from the ring's own list, never from the request. */
    bool is_listed = ring && dw_stored_parse(name, &asked) &&
                     dw_ring_at(ring, dw_ring_place_of(ring, asked.number), &stored) &&
                     stored.number == asked.number && stored.time_ms == asked.time_ms;
    g_autofree char *path = is_listed ? dw_ring_path(ring, &stored) : NULL;
    g_autoptr(GBytes) bytes = path ? read_frame(path) : NULL;

    if (bytes)
        dw_answer(message, "image/png", bytes);
    else
        dw_answer_status(message, SOUP_STATUS_NOT_FOUND);
}
