#include "devices/sender.h"

#include "playback/playback.h"
#include "virtual/virtual_port.h"

#define RETRY_MS 1000

struct _DwSender {
    GObject parent;

    /* The main thread's. */
    char *port_name;
    DwVirtualBoard *virtual_board;
    DwSenderState state;
    GThread *thread;

    /* Shared, under the lock. */
    GMutex lock;
    GCond wake;
    GCancellable *cancellable;
    DwDevice *next_device;
    DwDocument *next_document;
    DwParcel *next_parcel;
    bool next_is_motion;
    bool quitting;
    DwSenderState report;
    guint report_source;
};

G_DEFINE_FINAL_TYPE(DwSender, dw_sender, G_TYPE_OBJECT)

static guint changed_signal;

static void state_set(DwSenderState *state, const DwSenderState *from)
{
    DwSenderState old = *state;

    *state = *from;
    state->board = g_strdup(from->board);
    state->message = g_strdup(from->message);
    g_free(old.board);
    g_free(old.message);
}

static gboolean publish(gpointer data)
{
    DwSender *self = data;

    g_mutex_lock(&self->lock);
    state_set(&self->state, &self->report);
    self->report_source = 0;
    g_mutex_unlock(&self->lock);
    g_signal_emit(self, changed_signal, 0);
    return G_SOURCE_REMOVE;
}

/* Call with the lock held. */
static void report(DwSender *self, const DwSenderState *state)
{
    if (state->phase == self->report.phase &&
        g_strcmp0(state->message, self->report.message) == 0 &&
        g_strcmp0(state->board, self->report.board) == 0)
        return;
    state_set(&self->report, state);
    if (self->report_source == 0)
        self->report_source = g_idle_add(publish, self);
}

static void report_outcome(DwSender *self, DwDevice *device, const GError *error)
{
    DwDeviceStatus status = dw_device_status(device);

    if (error)
        report(self, &(DwSenderState){.phase = dw_device_error_may_pass(error) ? DW_SENDER_RETRYING
                                                                               : DW_SENDER_FAILED,
                                      .message = error->message});
    else if (status.driver)
        report(self,
               &(DwSenderState){DW_SENDER_DELIVERED, (char *)status.board, (char *)status.remark,
                                status.driver->confirms, status.is_streaming});
}

/* Runs without the lock. Returns the real time at which there is more to do. */
static int64_t work(DwDevice *device, const DwDocument *document, bool is_motion, DwParcel *parcel,
                    GError **error)
{
    int64_t wait_us = DW_NEVER;

    /* A virtual board cannot be unplugged, so an idle one needs no watching. */
    if (!document && dw_device_virtual_board(device))
        dw_device_rest(device);
    if ((parcel && !dw_device_send_parcel(device, parcel, error)) ||
        (document &&
         !(is_motion ? dw_device_set_motion : dw_device_send)(device, document, error)) ||
        !dw_device_tend(device, &wait_us, error))
        wait_us = dw_device_error_may_pass(*error) ? DW_MS(RETRY_MS) : DW_NEVER;
    return wait_us == DW_NEVER ? DW_NEVER : g_get_monotonic_time() + wait_us;
}

static void drop_request(DwSender *self)
{
    g_clear_pointer(&self->next_document, dw_document_free);
    g_clear_pointer(&self->next_parcel, dw_parcel_unref);
}

static bool has_request(const DwSender *self)
{
    return self->quitting || self->next_device || self->next_document || self->next_parcel;
}

static gpointer run(gpointer data)
{
    DwSender *self = data;
    DwDevice *device = NULL;
    int64_t due = DW_NEVER;

    g_mutex_lock(&self->lock);
    for (;;) {
        while (!has_request(self) && g_get_monotonic_time() < due)
            g_cond_wait_until(&self->wake, &self->lock,
                              MIN(due, g_get_monotonic_time() + G_TIME_SPAN_DAY));

        if (self->quitting || self->next_device) {
            DwDevice *old = device;
            bool quitting = self->quitting;
            device = g_steal_pointer(&self->next_device);
            due = DW_NEVER;
            /* The old device still has its goodbye to say. */
            g_cancellable_reset(self->cancellable);
            g_mutex_unlock(&self->lock);
            g_clear_pointer(&old, dw_device_free);
            if (quitting)
                break;
            g_mutex_lock(&self->lock);
            continue;
        }

        g_autoptr(DwDocument) document = g_steal_pointer(&self->next_document);
        g_autoptr(DwParcel) parcel = g_steal_pointer(&self->next_parcel);
        g_autoptr(GError) error = NULL;
        bool is_motion = self->next_is_motion;
        g_mutex_unlock(&self->lock);
        due = work(device, document, is_motion, parcel, &error);
        g_mutex_lock(&self->lock);
        /* An outcome is stale once a newer request waits, but a fault is news all the same. */
        if (!self->next_device && !self->quitting && (error || !has_request(self)))
            report_outcome(self, device, error);
    }
    g_clear_pointer(&device, dw_device_free);
    return NULL;
}

bool dw_sender_configure(DwSender *self, const DwDeviceSettings *settings, GError **error)
{
    DwDeviceSettings wanted = *settings;
    bool same_port = g_strcmp0(settings->port, self->port_name) == 0;

    wanted.virtual_board = same_port ? self->virtual_board : NULL;
    DwDevice *device = dw_device_new(&wanted, self->cancellable, error);
    if (!device)
        return false;

    if (!same_port) {
        g_free(self->port_name);
        self->port_name = g_strdup(settings->port);
        g_clear_pointer(&self->virtual_board, dw_virtual_board_unref);
        if (dw_device_virtual_board(device)) {
            self->virtual_board = dw_virtual_board_ref(dw_device_virtual_board(device));
            dw_virtual_board_follow_wall(self->virtual_board);
        }
    }

    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
    g_clear_pointer(&self->next_device, dw_device_free);
    drop_request(self);
    self->next_device = device;
    g_cancellable_cancel(self->cancellable);
    report(self, &(DwSenderState){.phase = DW_SENDER_IDLE});
    g_cond_signal(&self->wake);
    return true;
}

static void request(DwSender *self, const DwDocument *document, bool is_motion, DwParcel *parcel)
{
    g_assert(self->port_name);

    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
    if (is_motion && self->next_document) {
        self->next_document->motion = document->motion;
        return;
    }
    drop_request(self);
    self->next_document = document ? dw_document_copy(document) : NULL;
    self->next_parcel = parcel ? dw_parcel_ref(parcel) : NULL;
    self->next_is_motion = is_motion;
    report(self, &(DwSenderState){.phase = DW_SENDER_SENDING, .board = self->report.board});
    g_cond_signal(&self->wake);
}

void dw_sender_send(DwSender *self, const DwDocument *document)
{
    request(self, document, false, NULL);
}

void dw_sender_send_parcel(DwSender *self, DwParcel *parcel)
{
    request(self, NULL, false, parcel);
}

void dw_sender_set_motion(DwSender *self, const DwDocument *document)
{
    request(self, document, true, NULL);
}

const DwSenderState *dw_sender_state(DwSender *self)
{
    return &self->state;
}

DwImage *dw_sender_look(DwSender *self)
{
    DwVirtualBoard *board = self->virtual_board;

    return board ? dw_virtual_board_look(board, dw_virtual_board_wall_time(board)) : NULL;
}

static void dw_sender_finalize(GObject *object)
{
    DwSender *self = DW_SENDER(object);

    g_mutex_lock(&self->lock);
    self->quitting = true;
    g_cancellable_cancel(self->cancellable);
    g_cond_signal(&self->wake);
    g_mutex_unlock(&self->lock);
    g_thread_join(self->thread);

    g_clear_handle_id(&self->report_source, g_source_remove);
    drop_request(self);
    g_clear_pointer(&self->virtual_board, dw_virtual_board_unref);
    state_set(&self->state, &(DwSenderState){0});
    state_set(&self->report, &(DwSenderState){0});
    g_object_unref(self->cancellable);
    g_free(self->port_name);
    g_mutex_clear(&self->lock);
    g_cond_clear(&self->wake);
    G_OBJECT_CLASS(dw_sender_parent_class)->finalize(object);
}

static void dw_sender_class_init(DwSenderClass *class)
{
    G_OBJECT_CLASS(class)->finalize = dw_sender_finalize;
    changed_signal = g_signal_new("changed", DW_TYPE_SENDER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
}

static void dw_sender_init(DwSender *self)
{
    g_mutex_init(&self->lock);
    g_cond_init(&self->wake);
    self->cancellable = g_cancellable_new();
    self->thread = g_thread_new("sender", run, self);
}

DwSender *dw_sender_new(void)
{
    return g_object_new(DW_TYPE_SENDER, NULL);
}
