#include "capture/recorder.h"

#include "base/worker.h"
#include "capture/viewfinder.h"
#include "link/endpoint.h"
#include "link/retry.h"

/* Over about this many frames the rate is averaged. */
#define RATE_FRAMES 4

struct _DwRecorder {
    GObject parent;

    /* The owner's. */
    DwRecorderState state;

    /* Shared, under the lock. */
    DwWorker worker;
    DwEndpoint *next_endpoint;
    int max_baud;
    bool paused;
    DwRecorderRules rules;
    DwRing *ring;
    DwRecorderState report;

    /* The thread's. */
    DwMotionDetector detector;
    DwEvents events;
    int64_t last_frame_at;
    double frame_us;
};

G_DEFINE_FINAL_TYPE(DwRecorder, dw_recorder, G_TYPE_OBJECT)

static void state_set(DwRecorderState *state, const DwRecorderState *from)
{
    DwRecorderState old = *state;

    *state = *from;
    state->line_problem = g_strdup(from->line_problem);
    state->store_problem = g_strdup(from->store_problem);
    state->arriving = from->arriving ? dw_shot_ref(from->arriving) : NULL;
    state->newest = from->newest ? dw_shot_ref(from->newest) : NULL;
    g_free(old.line_problem);
    g_free(old.store_problem);
    dw_shot_set(&old.arriving, NULL);
    dw_shot_set(&old.newest, NULL);
}

static void publish(gpointer data)
{
    DwRecorder *self = data;

    state_set(&self->state, &self->report);
}

/* Takes the lock, under which the caller changes `report`. */
static GMutexLocker *begin_report(DwRecorder *self)
{
    GMutexLocker *locker = dw_worker_lock(&self->worker);

    dw_worker_report(&self->worker);
    return locker;
}

static void report_phase(DwRecorder *self, DwRecorderPhase phase, const GError *error)
{
    g_autoptr(GMutexLocker) locker = begin_report(self);

    self->report.phase = phase;
    self->report.has_connected |= phase == DW_RECORDER_NO_SIGNAL;
    self->report.progress = 0;
    self->report.frames_a_second = 0;
    dw_shot_set(&self->report.arriving, self->report.newest);
    dw_set_text(&self->report.line_problem, error ? error->message : NULL);
    self->last_frame_at = 0;
}

static void report_progress(const DwShot *picture, double done, gpointer data)
{
    DwRecorder *self = data;
    g_autoptr(DwShot) copy = dw_shot_copy(picture);
    g_autoptr(GMutexLocker) locker = begin_report(self);

    self->report.phase = DW_RECORDER_LIVE;
    self->report.has_connected = true;
    self->report.progress = done;
    dw_set_text(&self->report.line_problem, NULL);
    dw_shot_set(&self->report.arriving, copy);
}

static double measure_rate(DwRecorder *self)
{
    int64_t now = g_get_monotonic_time();
    double us = (double)(now - self->last_frame_at);

    if (self->last_frame_at == 0)
        self->frame_us = 0;
    else
        self->frame_us += (us - self->frame_us) / (self->frame_us == 0 ? 1 : RATE_FRAMES);
    self->last_frame_at = now;
    return self->frame_us > 0 ? G_USEC_PER_SEC / self->frame_us : 0;
}

static void keep(DwRecorder *self, DwShot *shot)
{
    g_autoptr(GError) problem = NULL;
    int lost = 0;

    g_mutex_lock(&self->worker.lock);
    DwRecorderRules rules = self->rules;
    g_autoptr(DwRing) ring = self->ring ? dw_ring_ref(self->ring) : NULL;
    g_mutex_unlock(&self->worker.lock);

    dw_motion_detect(&self->detector, &rules.motion, shot);
    g_autoptr(GPtrArray) chosen =
        dw_events_add(&self->events, ring ? rules.recording : DW_RECORD_NOTHING, shot);
    for (guint i = 0; i < chosen->len; i++) {
        g_clear_error(&problem);
        lost += !dw_ring_store(ring, chosen->pdata[i], &problem);
    }

    g_autoptr(GMutexLocker) locker = begin_report(self);
    if (chosen->len > 0 || rules.recording == DW_RECORD_NOTHING || !ring)
        dw_set_text(&self->report.store_problem, problem ? problem->message : NULL);
    dw_shot_set(&self->report.arriving, shot);
    dw_shot_set(&self->report.newest, shot);
    self->report.progress = 1;
    self->report.frames_a_second = measure_rate(self);
    self->report.frames_lost += lost;
    self->report.events = self->events.count;
    self->paused |= ++self->report.frames == rules.most_frames;
}

static bool is_interrupted(const DwRecorder *self)
{
    return self->paused || self->worker.quitting || self->next_endpoint;
}

static bool should_take(DwRecorder *self, DwViewfinder *finder)
{
    g_autoptr(GMutexLocker) locker = dw_worker_lock(&self->worker);

    finder->is_exact = self->rules.is_exact;
    return !is_interrupted(self);
}

static void watch(DwRecorder *self, DwLinkClient *client, GError **error)
{
    g_auto(DwViewfinder) finder = {client, .on_progress = report_progress, .progress_data = self};

    while (should_take(self, &finder)) {
        g_autoptr(DwShot) shot = NULL;
        if (!dw_viewfinder_take(&finder, &shot, error))
            return;
        if (shot)
            keep(self, shot);
        else
            report_phase(self, DW_RECORDER_NO_SIGNAL, NULL);
    }
}

/* Runs without the lock. Returns whether a fault ended it. */
static bool connect_and_watch(DwRecorder *self, DwEndpoint *endpoint, int max_baud)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(DwPort) port = dw_endpoint_open(endpoint, self->worker.cancellable, &error);
    DwLinkClient client = {.port = port, .max_baud = max_baud};
    bool has_session = port && dw_link_connect_to(&client, &dw_link_camera, &error);

    if (has_session)
        watch(self, &client, &error);
    if (error && !g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
        report_phase(self, DW_RECORDER_DISCONNECTED, error);
        return true;
    }
    g_cancellable_reset(self->worker.cancellable);
    if (has_session)
        dw_link_close(&client);
    return false;
}

static gpointer run(gpointer data)
{
    DwRecorder *self = data;
    g_autoptr(DwEndpoint) endpoint = NULL;
    bool has_failed = false;

    for (g_mutex_lock(&self->worker.lock); !self->worker.quitting;
         g_mutex_lock(&self->worker.lock)) {
        if (self->next_endpoint) {
            g_clear_pointer(&endpoint, dw_endpoint_unref);
            endpoint = g_steal_pointer(&self->next_endpoint);
            self->detector.has_previous = has_failed = false;
        }
        int max_baud = self->max_baud;
        bool is_idle = self->paused || !endpoint;
        g_cancellable_reset(self->worker.cancellable);
        g_mutex_unlock(&self->worker.lock);

        if (is_idle || !has_failed)
            report_phase(self, is_idle ? DW_RECORDER_PAUSED : DW_RECORDER_CONNECTING, NULL);
        has_failed = !is_idle && connect_and_watch(self, endpoint, max_baud);

        g_autoptr(GMutexLocker) locker = dw_worker_lock(&self->worker);
        while (is_idle && !self->worker.quitting && !self->next_endpoint &&
               (self->paused || !endpoint))
            dw_worker_sleep(&self->worker, INT64_MAX);
        if (has_failed && !is_interrupted(self))
            dw_worker_sleep(&self->worker, g_get_monotonic_time() + DW_MS(DW_RETRY_MS));
    }
    g_mutex_unlock(&self->worker.lock);
    return NULL;
}

bool dw_recorder_start(DwRecorder *self, const char *port, int max_baud, GError **error)
{
    DwEndpoint *endpoint = dw_endpoint_new(port, error);
    g_autoptr(GMutexLocker) locker = dw_worker_lock(&self->worker);

    g_clear_pointer(&self->next_endpoint, dw_endpoint_unref);
    self->next_endpoint = endpoint;
    self->max_baud = max_baud;
    self->paused = !endpoint;
    dw_worker_interrupt(&self->worker);
    return endpoint != NULL;
}

void dw_recorder_set_paused(DwRecorder *self, bool paused)
{
    g_autoptr(GMutexLocker) locker = dw_worker_lock(&self->worker);

    if (self->paused != paused)
        dw_worker_interrupt(&self->worker);
    self->paused = paused;
}

void dw_recorder_set_rules(DwRecorder *self, const DwRecorderRules *rules)
{
    g_autoptr(GMutexLocker) locker = dw_worker_lock(&self->worker);

    self->rules = *rules;
}

void dw_recorder_set_ring(DwRecorder *self, DwRing *ring)
{
    g_autoptr(GMutexLocker) locker = dw_worker_lock(&self->worker);
    g_autoptr(DwRing) old = self->ring;

    self->ring = ring ? dw_ring_ref(ring) : NULL;
}

const DwRecorderState *dw_recorder_state(DwRecorder *self)
{
    return &self->state;
}

static void dw_recorder_finalize(GObject *object)
{
    DwRecorder *self = DW_RECORDER(object);

    dw_worker_stop(&self->worker);
    g_clear_pointer(&self->next_endpoint, dw_endpoint_unref);
    g_clear_pointer(&self->ring, dw_ring_unref);
    state_set(&self->state, &(DwRecorderState){0});
    state_set(&self->report, &(DwRecorderState){0});
    dw_events_clear(&self->events);
    G_OBJECT_CLASS(dw_recorder_parent_class)->finalize(object);
}

static void dw_recorder_class_init(DwRecorderClass *class)
{
    G_OBJECT_CLASS(class)->finalize = dw_recorder_finalize;
    g_signal_new("changed", DW_TYPE_RECORDER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
}

static void dw_recorder_init(DwRecorder *self)
{
    self->rules.motion.sensitivity = DW_USUAL_SENSITIVITY;
    dw_worker_start(&self->worker, "recorder", self, run, publish);
}

DwRecorder *dw_recorder_new(void)
{
    return g_object_new(DW_TYPE_RECORDER, NULL);
}
