#include "capture/watch.h"

#include "session/settings.h"
#include "virtual/virtual_port.h"
#include "widgets/job.h"

#define MEGABYTE 1000000
#define NOTIFICATION_PAUSE_US (30 * G_TIME_SPAN_SECOND)
#define REOPEN_SECONDS 3

struct _DwWatch {
    GObject parent;
    GSettings *settings;
    DwRecorder *recorder;
    bool paused;
    GError *port_error;

    char *folder;
    DwRing *ring;
    GError *ring_error;
    bool is_opening;
    guint reopen_timer;

    int64_t events_seen;
    int64_t quiet_until;
};

G_DEFINE_FINAL_TYPE(DwWatch, dw_watch, G_TYPE_OBJECT)

typedef struct {
    /* Weak. */
    DwWatch *watch;
    char *folder;
    DwRing *ring;
} Opening;

static guint changed_signal;

static void announce(DwWatch *self)
{
    g_signal_emit(self, changed_signal, 0);
}

static void apply_rules(DwWatch *self)
{
    g_autofree char *mask = g_settings_get_string(self->settings, "motion-mask");
    DwRecorderRules rules = {
        .motion.sensitivity = g_settings_get_int(self->settings, "motion-sensitivity"),
        .recording = dw_settings_choice(self->settings, "record", dw_recording_names),
        .is_exact = g_settings_get_boolean(self->settings, "camera-exact"),
    };

    dw_mask_from_text(&rules.motion.mask, mask);
    dw_recorder_set_rules(self->recorder, &rules);
    if (self->ring)
        dw_ring_set_limits(self->ring, g_settings_get_int(self->settings, "record-frames"),
                           (int64_t)g_settings_get_int(self->settings, "record-megabytes") *
                               MEGABYTE);
}

static bool open_ring(gpointer data, GCancellable *cancellable, GError **error)
{
    Opening *opening = data;

    return (opening->ring = dw_ring_open(opening->folder, error)) != NULL;
}

static void start_opening(DwWatch *self);

static gboolean reopen(gpointer self)
{
    DW_WATCH(self)->reopen_timer = 0;
    start_opening(self);
    return G_SOURCE_REMOVE;
}

static void take_ring(DwWatch *self, DwRing *ring, const GError *error)
{
    g_clear_error(&self->ring_error);
    if (error) {
        self->ring_error = g_error_copy(error);
        /* The other recorder may stop, or the disk come back. */
        self->reopen_timer = g_timeout_add_seconds(REOPEN_SECONDS, reopen, self);
    } else {
        self->ring = dw_ring_ref(ring);
        /* Its frames go one by one as new ones come, never all at once. */
        if (dw_ring_count(ring) > g_settings_get_int(self->settings, "record-frames"))
            g_settings_set_int(self->settings, "record-frames",
                               MIN(dw_ring_count(ring), DW_MAX_RING_FRAMES));
        apply_rules(self);
        dw_recorder_set_ring(self->recorder, ring);
    }
    announce(self);
}

static void on_opened(gpointer data, const GError *error)
{
    g_autofree Opening *opening = data;
    g_autofree char *folder = opening->folder;
    g_autoptr(DwRing) ring = opening->ring;
    DwWatch *self = opening->watch;

    if (!self)
        return;
    g_clear_weak_pointer(&opening->watch);
    self->is_opening = false;
    if (g_str_equal(folder, self->folder))
        take_ring(self, ring, error);
    else
        start_opening(self);
}

static void start_opening(DwWatch *self)
{
    g_clear_handle_id(&self->reopen_timer, g_source_remove);
    if (self->is_opening)
        return;

    Opening *opening = g_new0(Opening, 1);
    g_set_weak_pointer(&opening->watch, self);
    opening->folder = g_strdup(self->folder);
    self->is_opening = true;
    dw_job_start((DwJob){open_ring, on_opened, opening}, NULL, NULL, NULL);
}

static bool is_virtual(DwWatch *self)
{
    g_autofree char *port = g_settings_get_string(self->settings, "camera-port");

    return dw_is_virtual_name(port);
}

/* Trying the virtual camera must not push real frames out. */
static const char *folder_key(DwWatch *self)
{
    return is_virtual(self) ? "record-folder-virtual" : "record-folder";
}

void dw_watch_set_folder(DwWatch *self, const char *folder)
{
    g_settings_set(self->settings, folder_key(self), "^ay", folder);
}

static void apply_folder(DwWatch *self)
{
    g_autofree char *chosen = NULL;

    g_settings_get(self->settings, folder_key(self), "^ay", &chosen);

    g_autofree char *folder =
        *chosen ? g_strdup(chosen)
                : g_build_filename(g_get_user_data_dir(), "dotwright",
                                   is_virtual(self) ? "virtual-captures" : "captures", NULL);
    if (g_strcmp0(folder, self->folder) == 0)
        return;
    dw_set_text(&self->folder, folder);
    dw_recorder_set_ring(self->recorder, NULL);
    g_clear_pointer(&self->ring, dw_ring_unref);
    start_opening(self);
}

static void apply_port(DwWatch *self)
{
    g_autofree char *port = g_settings_get_string(self->settings, "camera-port");

    g_clear_error(&self->port_error);
    self->paused = !dw_recorder_start(self->recorder, port, 0, &self->port_error);
}

static void on_setting(DwWatch *self, const char *key)
{
    apply_rules(self);
    apply_folder(self);
    if (g_str_equal(key, "camera-port"))
        apply_port(self);
    announce(self);
}

static void notify(DwWatch *self)
{
    GApplication *application = g_application_get_default();
    g_autoptr(GNotification) notification = g_notification_new(_("Motion Detected"));
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *time = g_date_time_format(now, "%X");
    g_autofree char *body = g_strdup_printf(_("The camera saw something move at %s."), time);

    /* cppcheck-suppress leakReturnValNotUsed ; the application owns its connection. */
    if (!application || !g_application_get_dbus_connection(application) ||
        g_get_monotonic_time() < self->quiet_until)
        return;
    self->quiet_until = g_get_monotonic_time() + NOTIFICATION_PAUSE_US;
    g_notification_set_body(notification, body);
    g_application_send_notification(application, "motion", notification);
}

static void on_news(DwWatch *self)
{
    if (dw_watch_state(self)->events > self->events_seen &&
        g_settings_get_boolean(self->settings, "motion-notify"))
        notify(self);
    self->events_seen = dw_watch_state(self)->events;
    announce(self);
}

const DwRecorderState *dw_watch_state(DwWatch *self)
{
    return dw_recorder_state(self->recorder);
}

bool dw_watch_is_paused(DwWatch *self)
{
    return self->paused;
}

void dw_watch_set_paused(DwWatch *self, bool paused)
{
    if (self->port_error)
        apply_port(self);
    else
        dw_recorder_set_paused(self->recorder, self->paused = paused);
    announce(self);
}

DwRing *dw_watch_ring(DwWatch *self)
{
    return self->ring;
}

DwRecording dw_watch_recording(DwWatch *self)
{
    return self->ring && !dw_watch_store_problem(self)
               ? dw_settings_choice(self->settings, "record", dw_recording_names)
               : DW_RECORD_NOTHING;
}

const char *dw_watch_folder(DwWatch *self)
{
    return self->folder;
}

const char *dw_watch_line_problem(DwWatch *self)
{
    return self->port_error ? self->port_error->message : dw_watch_state(self)->line_problem;
}

const char *dw_watch_store_problem(DwWatch *self)
{
    return self->ring_error ? self->ring_error->message : dw_watch_state(self)->store_problem;
}

static void dw_watch_finalize(GObject *object)
{
    DwWatch *self = DW_WATCH(object);

    g_clear_handle_id(&self->reopen_timer, g_source_remove);
    g_object_unref(self->recorder);
    g_object_unref(self->settings);
    g_clear_pointer(&self->ring, dw_ring_unref);
    g_clear_error(&self->port_error);
    g_clear_error(&self->ring_error);
    g_free(self->folder);
    G_OBJECT_CLASS(dw_watch_parent_class)->finalize(object);
}

static void dw_watch_class_init(DwWatchClass *class)
{
    G_OBJECT_CLASS(class)->finalize = dw_watch_finalize;
    changed_signal = g_signal_new("changed", DW_TYPE_WATCH, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
}

static void dw_watch_init(DwWatch *self)
{
    self->recorder = dw_recorder_new();
    DW_FOLLOW(self->recorder, "changed", on_news, self);
}

DwWatch *dw_watch_new(GSettings *settings)
{
    DwWatch *self = g_object_new(DW_TYPE_WATCH, NULL);

    self->settings = g_object_ref(settings);
    DW_FOLLOW(settings, "changed", on_setting, self);
    on_setting(self, "camera-port");
    return self;
}
