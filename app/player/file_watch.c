#include "player/file_watch.h"

#include <stdlib.h>
#include <sys/stat.h>

/* The kernel tells nothing of a network drive, a sensor, or a folder that comes later. */
#define LOOK_SECONDS 2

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
    GFileMonitor *monitor;
    Stamp stamp;
    guint settle_timer;
    guint look_timer;
};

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

static void on_event(DwFileWatch *self)
{
    g_clear_handle_id(&self->settle_timer, g_source_remove);
    self->settle_timer = g_timeout_add(self->settle_ms, on_settled, self);
}

/* A file that is never left alone is read at each look. */
static gboolean look(gpointer data)
{
    DwFileWatch *self = data;
    Stamp stamp = stamp_of(self->path);

    if (dw_file_is_generated(self->path) || memcmp(&stamp, &self->stamp, sizeof stamp) != 0) {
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
    g_autofree char *target = realpath(path, NULL);
    g_autoptr(GFile) file = g_file_new_for_path(target ? target : path);

    *self = (DwFileWatch){g_strdup(path),
                          settle_ms,
                          changed,
                          data,
                          g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL),
                          .stamp = stamp_of(path)};
    if (self->monitor) {
        g_file_monitor_set_rate_limit(self->monitor, settle_ms / 2);
        g_signal_connect_swapped(self->monitor, "changed", G_CALLBACK(on_event), self);
    }
    self->look_timer = g_timeout_add_seconds(LOOK_SECONDS, look, self);
    return self;
}

void dw_file_watch_free(DwFileWatch *self)
{
    if (self->monitor) {
        g_signal_handlers_disconnect_by_data(self->monitor, self);
        g_file_monitor_cancel(self->monitor);
        g_object_unref(self->monitor);
    }
    g_clear_handle_id(&self->settle_timer, g_source_remove);
    g_source_remove(self->look_timer);
    g_free(self->path);
    g_free(self);
}
