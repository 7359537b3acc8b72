#include "player/feed.h"

#include "base/files.h"
#include "base/json.h"
#include "link/http.h"
#include "player/file_watch.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#define MOST_FILE_BYTES 131072
/* An address may miss this many polls, and be away for at least this long. */
#define MISSED_POLLS 3
#define LEAST_GRACE_SECONDS 60

static GUri *parse_address(const char *source, GError **error)
{
    g_autofree char *address = g_strndup(source, strcspn(source, "#"));
    g_autoptr(GUri) uri =
        g_uri_parse(address, G_URI_FLAGS_ENCODED | G_URI_FLAGS_PARSE_RELAXED, NULL);

    if (uri && g_strv_contains((const char *[]){"http", "https", NULL}, g_uri_get_scheme(uri)) &&
        g_uri_get_host(uri) && *g_uri_get_host(uri))
        return g_steal_pointer(&uri);
    g_set_error(error, DW_ERROR, DW_ERROR_USAGE,
                _("a web address starts with http:// or https://"));
    return NULL;
}

DwFeed *dw_feed_new(const char *name, DwFeedKind kind, const char *source, GString *notes,
                    GError **error)
{
    g_return_val_if_fail(name && source, NULL);

    g_autoptr(DwFeed) feed = g_new(DwFeed, 1);
    *feed = (DwFeed){dw_value_name(name, error), kind, .poll_seconds = DW_USUAL_POLL_SECONDS};
    if (!feed->name)
        return NULL;
    if (kind == DW_FEED_FILE && !*source) {
        g_set_error(error, DW_ERROR, DW_ERROR_USAGE, _("the file’s name is missing"));
        return NULL;
    }
    feed->source = kind == DW_FEED_FILE  ? g_canonicalize_filename(source, NULL)
                   : kind == DW_FEED_URL ? g_strstrip(g_utf8_make_valid(source, -1))
                                         : dw_value_text_of(feed->name, source, notes);
    feed->typed_at = kind == DW_FEED_TYPED ? g_get_real_time() / G_USEC_PER_SEC : 0;

    g_autoptr(GUri) uri = kind == DW_FEED_URL ? parse_address(feed->source, error) : NULL;
    return kind != DW_FEED_URL || uri ? g_steal_pointer(&feed) : NULL;
}

DwFeed *dw_feed_copy(const DwFeed *feed)
{
    DwFeed *copy = g_memdup2(feed, sizeof *feed);

    copy->name = g_strdup(feed->name);
    copy->source = g_strdup(feed->source);
    return copy;
}

void dw_feed_free(DwFeed *feed)
{
    g_free(feed->name);
    g_free(feed->source);
    g_free(feed);
}

bool dw_feed_equal(const DwFeed *first, const DwFeed *second)
{
    return g_str_equal(first->name, second->name) && first->kind == second->kind &&
           g_str_equal(first->source, second->source) &&
           first->poll_seconds == second->poll_seconds &&
           first->stale_seconds == second->stale_seconds && first->typed_at == second->typed_at;
}

int dw_feed_lifetime(const DwFeed *feed)
{
    return feed->stale_seconds == 0 && feed->kind == DW_FEED_URL
               ? MAX(MISSED_POLLS * feed->poll_seconds, LEAST_GRACE_SECONDS)
               : feed->stale_seconds;
}

static int64_t age_of(int64_t seconds, int64_t nanoseconds)
{
    return MAX(g_get_real_time() - seconds * G_USEC_PER_SEC - nanoseconds / 1000, 0);
}

/* A pipe or a device could keep the main loop waiting, so only a plain file will do. */
static GBytes *read_file_start(const char *path, int64_t *age_us, GError **error)
{
    g_autofree char *label = dw_file_label(path);
    g_autofree char *start = g_malloc(MOST_FILE_BYTES);
    struct stat status;
    bool is_plain = stat(path, &status) != 0 || S_ISREG(status.st_mode);
    int descriptor = is_plain ? open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK) : -1;
    ssize_t size = descriptor < 0 || fstat(descriptor, &status) != 0
                       ? -1
                       : read(descriptor, start, MOST_FILE_BYTES);

    if (size < 0)
        g_set_error(error, DW_ERROR, DW_ERROR_FILE, _("Cannot read %s: %s"), label,
                    is_plain ? g_strerror(errno) : _("it is not a plain file"));
    else if (!dw_file_is_generated(path))
        *age_us = age_of(status.st_mtim.tv_sec, status.st_mtim.tv_nsec);
    if (descriptor >= 0)
        close(descriptor);
    return size < 0 ? NULL : g_bytes_new(start, size);
}

/* As a.b.0, but also as jq and JSONPath write it: $.a.b[0]. */
static char *plain_field(const char *typed)
{
    g_autofree char *unescaped = g_uri_unescape_string(typed, NULL);
    g_autoptr(GString) field = g_string_new(unescaped ? unescaped : typed);

    g_string_replace(field, "[", ".", 0);
    g_string_replace(field, "]", "", 0);
    return g_strdup(field->str + strspn(field->str, "$."));
}

static GBytes *pick_field(GBytes *body, const char *typed, GError **error)
{
    g_autofree char *text = dw_text_decode(body, NULL, NULL, NULL);
    g_autoptr(GBytes) decoded = text ? g_bytes_new(text, strlen(text)) : NULL;
    g_autoptr(json_object) root = dw_json_parse(decoded);
    g_autofree char *field = plain_field(typed);
    json_object *value = dw_json_find(root, field);

    if (!*field && !root)
        return g_bytes_ref(body);
    if (!root)
        g_set_error(error, DW_ERROR, DW_ERROR_INVALID, _("its answer is not JSON"));
    else if (!*field)
        g_set_error(error, DW_ERROR, DW_ERROR_INVALID,
                    _("its answer is JSON; name the field to show, such as main.temp"));
    else if (!value)
        g_set_error(error, DW_ERROR, DW_ERROR_INVALID, _("its answer has no field “%s”"), field);
    else if (json_object_is_type(value, json_type_object) ||
             json_object_is_type(value, json_type_array))
        g_set_error(error, DW_ERROR, DW_ERROR_INVALID,
                    _("the field “%s” holds several things; name one of them"), field);
    else
        return g_bytes_new(json_object_get_string(value), strlen(json_object_get_string(value)));
    return NULL;
}

/* The rest of the address may hold a key, so errors name only the host. */
static GBytes *fetch_field(const char *source, GCancellable *cancellable, GError **error)
{
    const char *mark = strchr(source, '#');
    g_autoptr(GUri) uri = parse_address(source, error);
    const DwHttpModule *http = uri ? dw_http(error) : NULL;
    g_autofree char *address = http ? g_uri_to_string(uri) : NULL;
    g_auto(DwHttpReply) reply = {0};
    GBytes *value = NULL;

    if (http && http->fetch(address, &reply, cancellable, error)) {
        if (reply.status == DW_HTTP_OK)
            value = pick_field(reply.body, mark ? mark + 1 : "", error);
        else
            g_set_error(error, DW_ERROR, DW_ERROR_INVALID, _("it answers with HTTP status %d"),
                        reply.status);
    }
    if (!value && uri)
        g_prefix_error(error, "%s: ", g_uri_get_host(uri));
    return value;
}

char *dw_feed_read(const DwFeed *feed, int64_t *age_us, GString *notes, GCancellable *cancellable,
                   GError **error)
{
    g_return_val_if_fail(feed->kind != DW_FEED_BROKER, NULL);

    *age_us = feed->kind == DW_FEED_TYPED ? age_of(feed->typed_at, 0) : 0;
    if (feed->kind == DW_FEED_TYPED)
        return g_strdup(feed->source);

    g_autoptr(GBytes) bytes = feed->kind == DW_FEED_FILE
                                  ? read_file_start(feed->source, age_us, error)
                                  : fetch_field(feed->source, cancellable, error);
    return bytes ? dw_value_text(feed->name, bytes, notes) : NULL;
}
