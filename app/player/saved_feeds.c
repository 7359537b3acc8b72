#include "player/saved_feeds.h"

#include "base/config.h"
#include "base/key_file.h"

#define POLL_KEY "poll"
#define STALE_KEY "stale-after"
#define TYPED_KEY "typed-at"
#define LATEST_SECOND ((int64_t)1 << 40)

const char *const dw_feed_keys[] = {"text", "file", "url", NULL};

char *dw_saved_feeds_path(void)
{
    return dw_config_path("values.ini");
}

static bool get_number(GKeyFile *keys, const char *group, const char *key, int64_t least,
                       int64_t most, int64_t *number, GError **error)
{
    g_autofree char *text = dw_key_get(keys, group, key);

    if (!text || dw_whole_parse(text, least, most, number, error))
        return true;
    g_prefix_error(error, "%s: ", key);
    return false;
}

static DwFeed *read_feed(GKeyFile *keys, const char *group, GError **error)
{
    int64_t poll = DW_USUAL_POLL_SECONDS;
    int64_t stale = 0;
    int64_t typed_at = 0;

    if (!get_number(keys, group, POLL_KEY, 1, DW_MOST_FEED_SECONDS, &poll, error) ||
        !get_number(keys, group, STALE_KEY, 0, DW_MOST_FEED_SECONDS, &stale, error) ||
        !get_number(keys, group, TYPED_KEY, 0, LATEST_SECOND, &typed_at, error))
        return NULL;
    for (int kind = 0; dw_feed_keys[kind]; kind++) {
        g_autofree char *source = dw_key_get(keys, group, dw_feed_keys[kind]);
        if (!source)
            continue;

        DwFeed *feed = dw_feed_new(group, (DwFeedKind)kind, source, NULL, error);
        if (feed) {
            feed->poll_seconds = (int)poll;
            feed->stale_seconds = (int)stale;
            feed->typed_at = typed_at > 0 ? typed_at : feed->typed_at;
        }
        return feed;
    }
    g_set_error(error, DW_ERROR, DW_ERROR_INVALID, _("it needs a line text=, file= or url="));
    return NULL;
}

GPtrArray *dw_saved_feeds_read(GString *problems, GError **error)
{
    g_autofree char *path = dw_saved_feeds_path();
    g_autofree char *label = dw_file_label(path);
    g_autoptr(GKeyFile) keys = dw_key_file_read(path, error);

    if (!keys)
        return NULL;

    g_auto(GStrv) groups = g_key_file_get_groups(keys, NULL);
    GPtrArray *feeds = g_ptr_array_new_with_free_func((GDestroyNotify)dw_feed_free);
    for (char **group = groups; *group; group++) {
        g_autoptr(GError) problem = NULL;
        DwFeed *feed = read_feed(keys, *group, &problem);
        if (feed)
            g_ptr_array_add(feeds, feed);
        else
            dw_note(problems, "%s: [%s]: %s", label, *group, problem->message);
    }
    return feeds;
}

/* However its name is spelt there. */
static bool remove_feed(GKeyFile *keys, const char *name)
{
    g_auto(GStrv) groups = g_key_file_get_groups(keys, NULL);
    bool was_there = false;

    for (char **group = groups; *group; group++) {
        g_autofree char *its_name = dw_value_name(*group, NULL);
        if (g_strcmp0(its_name, name) == 0)
            was_there |= g_key_file_remove_group(keys, *group, NULL);
    }
    return was_there;
}

static bool add_feed(GKeyFile *keys, const DwFeed *feed, GError **error)
{
    size_t count;

    g_strfreev(g_key_file_get_groups(keys, &count));
    if (count >= DW_MAX_FEEDS)
        return dw_fail(error, DW_ERROR_LIMIT, _("there can be at most %d values"), DW_MAX_FEEDS);
    dw_key_set(keys, feed->name, dw_feed_keys[feed->kind], feed->source);
    if (feed->kind == DW_FEED_TYPED)
        g_key_file_set_int64(keys, feed->name, TYPED_KEY, feed->typed_at);
    if (feed->kind == DW_FEED_URL)
        g_key_file_set_integer(keys, feed->name, POLL_KEY, feed->poll_seconds);
    if (feed->stale_seconds > 0)
        g_key_file_set_integer(keys, feed->name, STALE_KEY, feed->stale_seconds);
    return true;
}

static bool replace(const char *name, const DwFeed *feed, GError **error)
{
    g_auto(DwConfigLock) lock = dw_config_lock(error);
    g_autofree char *path = dw_saved_feeds_path();
    g_autoptr(GKeyFile) keys = lock >= 0 ? dw_key_file_read(path, error) : NULL;

    if (!keys)
        return false;
    if (!remove_feed(keys, name) && !feed)
        return dw_fail(error, DW_ERROR_INVALID, _("there is no saved value “%s”"), name);
    return (!feed || add_feed(keys, feed, error)) && dw_key_file_write_private(keys, path, error);
}

bool dw_saved_feeds_put(const DwFeed *feed, GError **error)
{
    g_return_val_if_fail(feed && feed->kind != DW_FEED_BROKER, false);

    return replace(feed->name, feed, error);
}

bool dw_saved_feeds_remove(const char *name, GError **error)
{
    return replace(name, NULL, error);
}
