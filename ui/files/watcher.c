#include "files/watcher.h"

#include "base/files.h"
#include "widgets/job.h"

#include <stdlib.h>

/* Programs save in several steps, and some remove the old file first. */
#define SETTLE_MS 300

struct _DwFileWatcher {
    GObject parent;
    char *path;
    char *checksum;
    GFileMonitor *monitor;
    DwFileState state;
    bool is_held;
    guint timer;
    /* Rises with all that makes a comparison under way worthless. */
    guint round;
};

G_DEFINE_FINAL_TYPE(DwFileWatcher, dw_file_watcher, G_TYPE_OBJECT)

typedef struct {
    GWeakRef watcher;
    guint round;
    char *path;
    char *checksum;
    DwFileState state;
} Comparison;

static guint changed_signal;

char *dw_checksum_of(GBytes *content)
{
    return g_compute_checksum_for_bytes(G_CHECKSUM_MD5, content);
}

DwFileState dw_file_compare(const char *path, const char *checksum)
{
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        return DW_FILE_GONE;
    /* Reading a pipe or a device would take from it. */
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return DW_FILE_SAME;

    g_autoptr(GBytes) content = dw_file_read(path, NULL, NULL);
    g_autofree char *present = content ? dw_checksum_of(content) : NULL;
    return g_strcmp0(present, checksum) == 0 ? DW_FILE_SAME : DW_FILE_CHANGED;
}

static void set_state(DwFileWatcher *self, DwFileState state)
{
    if (state == self->state)
        return;
    self->state = state;
    g_signal_emit(self, changed_signal, 0);
}

static bool compare(gpointer data, GCancellable *cancellable, GError **error)
{
    Comparison *comparison = data;

    comparison->state = dw_file_compare(comparison->path, comparison->checksum);
    return true;
}

static void on_compared(gpointer data, const GError *error)
{
    g_autofree Comparison *comparison = data;
    g_autoptr(DwFileWatcher) self = g_weak_ref_get(&comparison->watcher);

    if (self && self->round == comparison->round)
        set_state(self, comparison->state);
    g_weak_ref_clear(&comparison->watcher);
    g_free(comparison->path);
    g_free(comparison->checksum);
}

static gboolean on_settled(gpointer data)
{
    DwFileWatcher *self = data;
    Comparison *comparison = g_new0(Comparison, 1);

    self->timer = 0;
    g_weak_ref_init(&comparison->watcher, self);
    comparison->round = self->round;
    comparison->path = g_strdup(self->path);
    comparison->checksum = g_strdup(self->checksum);
    dw_job_start((DwJob){compare, on_compared, comparison}, NULL, NULL, NULL);
    return G_SOURCE_REMOVE;
}

static void look_again(DwFileWatcher *self)
{
    self->round++;
    g_clear_handle_id(&self->timer, g_source_remove);
    if (self->path && !self->is_held)
        self->timer = g_timeout_add(SETTLE_MS, on_settled, self);
}

void dw_file_watcher_follow(DwFileWatcher *self, const char *path, const char *checksum)
{
    g_return_if_fail(!path || checksum);

    g_autofree char *target = path ? realpath(path, NULL) : NULL;
    g_autoptr(GFile) file = path ? g_file_new_for_path(target ? target : path) : NULL;

    dw_set_text(&self->path, path);
    dw_set_text(&self->checksum, checksum);
    g_clear_object(&self->monitor);
    self->monitor = file ? g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL) : NULL;
    if (self->monitor)
        DW_FOLLOW(self->monitor, "changed", look_again, self);
    set_state(self, DW_FILE_SAME);
    /* It may have changed since it was read. */
    look_again(self);
}

void dw_file_watcher_hold(DwFileWatcher *self, bool holds)
{
    self->is_held = holds;
    look_again(self);
}

DwFileState dw_file_watcher_state(DwFileWatcher *self)
{
    return self->state;
}

const char *dw_file_watcher_checksum(DwFileWatcher *self)
{
    return self->checksum;
}

static void dw_file_watcher_finalize(GObject *object)
{
    DwFileWatcher *self = DW_FILE_WATCHER(object);

    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_object(&self->monitor);
    g_free(self->path);
    g_free(self->checksum);
    G_OBJECT_CLASS(dw_file_watcher_parent_class)->finalize(object);
}

static void dw_file_watcher_class_init(DwFileWatcherClass *class)
{
    G_OBJECT_CLASS(class)->finalize = dw_file_watcher_finalize;
    changed_signal = g_signal_new("changed", DW_TYPE_FILE_WATCHER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void dw_file_watcher_init(DwFileWatcher *self)
{
}

DwFileWatcher *dw_file_watcher_new(void)
{
    return g_object_new(DW_TYPE_FILE_WATCHER, NULL);
}
