/*
 * GLib's own monitor rests for 100 ms after each event that it finds dull, which is all the time
 * that a live value has to reach its sign. So the watches share an inotify descriptor of their own.
 */
#include "player/file_watch.h"

#include <glib-unix.h>
#include <stdlib.h>
#include <sys/inotify.h>
#include <sys/stat.h>

/* The kernel tells nothing of a network drive, a sensor, or a folder that comes later. */
#define LOOK_SECONDS 2
#define EVENTS (IN_MODIFY | IN_CLOSE_WRITE | IN_ATTRIB | IN_MOVE | IN_CREATE | IN_DELETE)

typedef struct {
    int64_t inode;
    int64_t size;
    struct timespec changed;
} Stamp;

struct DwFileWatch {
    char *path;
    int settle_ms;
    void (*changed)(gpointer data);
    gpointer data;
    /* Where its links end: inotify's number for the folder, or -1; and its name there. */
    int folder;
    char *name;
    Stamp stamp;
    guint settle_timer;
    guint look_timer;
};

static int notices = -1;
static GSList *watches;

bool dw_file_is_generated(const char *path)
{
    return g_str_has_prefix(path, "/sys/") || g_str_has_prefix(path, "/proc/");
}

static Stamp stamp_of(const char *path)
{
    struct stat status;

    return stat(path, &status) == 0
               ? (Stamp){(int64_t)status.st_ino, status.st_size, status.st_ctim}
               : (Stamp){0};
}

static gboolean on_settled(gpointer data)
{
    DwFileWatch *self = data;

    self->settle_timer = 0;
    self->stamp = stamp_of(self->path);
    self->changed(self->data);
    return G_SOURCE_REMOVE;
}

static void notice(const struct inotify_event *event)
{
    for (GSList *each = watches; each && event->len > 0; each = each->next) {
        DwFileWatch *self = each->data;
        if (self->folder != event->wd || !g_str_equal(self->name, event->name))
            continue;
        g_clear_handle_id(&self->settle_timer, g_source_remove);
        self->settle_timer = g_timeout_add(self->settle_ms, on_settled, self);
    }
}

static gboolean on_notices(int descriptor, GIOCondition condition, gpointer data)
{
    _Alignas(struct inotify_event) char events[4096];
    ssize_t size = read(descriptor, events, sizeof events);

    for (ssize_t place = 0; place < size;) {
        const struct inotify_event *event = (const void *)(events + place);
        notice(event);
        place += (ssize_t)(sizeof *event + event->len);
    }
    return G_SOURCE_CONTINUE;
}

static void release_folder(int folder)
{
    for (GSList *each = watches; each; each = each->next)
        if (((DwFileWatch *)each->data)->folder == folder)
            return;
    if (folder >= 0)
        inotify_rm_watch(notices, folder);
}

/* The folder is watched, since most programs put a new file in the old one's place. */
static void aim(DwFileWatch *self)
{
    g_autofree char *target = realpath(self->path, NULL);
    g_autofree char *folder = g_path_get_dirname(target ? target : self->path);
    int old = self->folder;

    g_free(self->name);
    self->name = g_path_get_basename(target ? target : self->path);
    self->folder = inotify_add_watch(notices, folder, EVENTS);
    release_folder(old);
}

/* A file that is never left alone is read at each look. */
static gboolean look(gpointer data)
{
    DwFileWatch *self = data;
    Stamp stamp = stamp_of(self->path);

    if (self->folder < 0)
        aim(self);
    if (dw_file_is_generated(self->path) || memcmp(&stamp, &self->stamp, sizeof stamp) != 0) {
        aim(self);
        g_clear_handle_id(&self->settle_timer, g_source_remove);
        on_settled(self);
    }
    return G_SOURCE_CONTINUE;
}

DwFileWatch *dw_file_watch_new(const char *path, int settle_ms, void (*changed)(gpointer data),
                               gpointer data)
{
    g_return_val_if_fail(path && changed, NULL);

    DwFileWatch *self = g_new(DwFileWatch, 1);

    *self = (DwFileWatch){g_strdup(path), settle_ms,    changed,
                          data,           .folder = -1, .stamp = stamp_of(path)};
    if (notices < 0 && (notices = inotify_init1(IN_NONBLOCK | IN_CLOEXEC)) >= 0)
        g_unix_fd_add(notices, G_IO_IN, on_notices, NULL);
    watches = g_slist_prepend(watches, self);
    aim(self);
    self->look_timer = g_timeout_add_seconds(LOOK_SECONDS, look, self);
    return self;
}

void dw_file_watch_free(DwFileWatch *self)
{
    watches = g_slist_remove(watches, self);
    release_folder(self->folder);
    g_clear_handle_id(&self->settle_timer, g_source_remove);
    g_source_remove(self->look_timer);
    g_free(self->name);
    g_free(self->path);
    g_free(self);
}
