/*
 * The main thread leaves requests under the lock, and the sender's thread takes them all at once
 * and works without it. The thread leaves its outcome in `report`, which an idle callback copies to
 * `state`; so the main thread never waits for the line, and reads `state` with no lock.
 */
#include "devices/sender.h"

#include "animation/playback.h"
#include "base/worker.h"
#include "devices/arduino.h"

/* What waits for the thread. It has content or a batch, or neither. */
typedef struct {
    DwContent *content;
    DwRequestBatch *batch;
    bool has_display_mode;
    DwDisplayMode display_mode;
    bool has_sign;
    DwSign sign;
    DwValues *values;
} Requests;

/* The thread's own. A refusal stands until a request of its kind, or new content, follows. */
typedef struct {
    DwDevice *device;
    GError *content_refusal;
    GError *mode_refusal;
} Delivery;

struct _DwSender {
    GObject parent;

    /* The main thread's. */
    bool is_configured;
    DwSenderState state;

    /* Shared, under the lock. */
    DwWorker worker;
    DwDevice *next_device;
    Requests next;
    DwSenderState report;
};

G_DEFINE_FINAL_TYPE(DwSender, dw_sender, G_TYPE_OBJECT)

static void state_set(DwSenderState *state, const DwSenderState *from)
{
    DwSenderState old = *state;

    *state = *from;
    state->board = g_strdup(from->board);
    state->message = g_strdup(from->message);
    state->shown = from->shown ? dw_content_ref(from->shown) : NULL;
    g_clear_pointer(&old.shown, dw_content_unref);
    g_free(old.board);
    g_free(old.message);
}

static void publish(gpointer data)
{
    DwSender *self = data;

    state_set(&self->state, &self->report);
}

/* Call with the lock held. */
static void report(DwSender *self, const DwSenderState *state)
{
    if (state->phase == self->report.phase && state->is_dark == self->report.is_dark &&
        state->remark == self->report.remark &&
        state->told.limit_amperes == self->report.told.limit_amperes &&
        state->told.width == self->report.told.width &&
        g_strcmp0(state->message, self->report.message) == 0 &&
        g_strcmp0(state->board, self->report.board) == 0)
        return;
    state_set(&self->report, state);
    dw_worker_report(&self->worker);
}

static void report_outcome(DwSender *self, const Delivery *delivery, const GError *fault)
{
    DwDeviceStatus status = dw_device_status(delivery->device);
    const GError *refusal =
        delivery->content_refusal ? delivery->content_refusal : delivery->mode_refusal;
    DwSenderState state = {
        DW_SENDER_DELIVERED,
        (char *)status.board,
        NULL,
        status.remark,
        status.driver && status.driver->confirms,
        status.is_streaming,
        status.shown,
        status.told,
        dw_arduino_lacks_firmware(dw_device_sign(delivery->device), fault ? fault : refusal),
        status.shown && dw_content_show(status.shown) &&
            dw_show_is_dark(dw_content_show(status.shown))};

    if (fault || status.obstacle) {
        report(self, &(DwSenderState){DW_SENDER_RETRYING,
                                      .message = fault ? fault->message : (char *)status.obstacle,
                                      .lacks_firmware = state.lacks_firmware});
    } else if (refusal) {
        state.phase = DW_SENDER_FAILED;
        state.message = refusal->message;
        report(self, &state);
    } else if (status.driver) {
        report(self, &state);
    }
}

static void requests_clear(Requests *requests)
{
    g_clear_pointer(&requests->content, dw_content_unref);
    g_clear_pointer(&requests->batch, dw_request_batch_unref);
    g_clear_pointer(&requests->values, dw_values_unref);
    requests->has_display_mode = false;
}

static bool changes_picture(const Requests *requests)
{
    return requests->content || requests->batch || requests->has_display_mode;
}

/* Moves a problem that may pass to `fault`, and any other to `refusal`. */
static void sort_problem(GError **problem, GError **refusal, GError **fault)
{
    GError **kept = dw_error_may_pass(*problem) ? fault : refusal;

    if (*problem)
        g_clear_error(kept);
    if (*problem)
        *kept = g_steal_pointer(problem);
}

/* Runs without the lock. Returns the real time at which there is more to do. */
static int64_t work(Delivery *delivery, const Requests *requests, GError **fault)
{
    DwDevice *device = delivery->device;
    GError *problem = NULL;
    int64_t wait_us = DW_NEVER;

    /* A virtual board cannot be unplugged, so an idle one needs no watching. */
    if (!changes_picture(requests) && dw_endpoint_is_in_process(dw_device_endpoint(device)))
        dw_device_release(device);
    if (requests->has_sign)
        dw_device_set_sign(device, &requests->sign);
    if (changes_picture(requests))
        g_clear_error(&delivery->mode_refusal);

    if (requests->content || requests->batch) {
        g_clear_error(&delivery->content_refusal);
        if (requests->content)
            dw_device_send(device, requests->content, &problem);
        else
            dw_device_send_batch(device, requests->batch, &problem);
        sort_problem(&problem, &delivery->content_refusal, fault);
    }
    if (requests->values)
        dw_device_set_values(device, requests->values);
    if (requests->has_display_mode) {
        g_clear_error(fault);
        dw_device_set_display_mode(device, &requests->display_mode, &problem);
        sort_problem(&problem, &delivery->mode_refusal, fault);
    }
    if (!*fault && !dw_device_poll(device, &wait_us, &problem))
        sort_problem(&problem, &delivery->content_refusal, fault);

    wait_us = *fault ? DW_MS(DW_RETRY_MS) : wait_us;
    return wait_us == DW_NEVER ? DW_NEVER : g_get_monotonic_time() + wait_us;
}

static bool has_request(const DwSender *self)
{
    return self->worker.quitting || self->next_device || changes_picture(&self->next) ||
           self->next.has_sign || self->next.values;
}

static void delivery_clear(Delivery *delivery)
{
    g_clear_pointer(&delivery->device, dw_device_free);
    g_clear_error(&delivery->content_refusal);
    g_clear_error(&delivery->mode_refusal);
}

static gpointer run(gpointer data)
{
    DwSender *self = data;
    Delivery delivery = {0};
    int64_t due = DW_NEVER;

    g_mutex_lock(&self->worker.lock);
    for (;;) {
        while (!has_request(self) && g_get_monotonic_time() < due)
            dw_worker_sleep(&self->worker, due);

        if (self->worker.quitting || self->next_device) {
            Delivery old = delivery;
            bool quitting = self->worker.quitting;

            delivery = (Delivery){.device = g_steal_pointer(&self->next_device)};
            due = DW_NEVER;
            /* The old device still has its goodbye to say. */
            g_cancellable_reset(self->worker.cancellable);
            g_mutex_unlock(&self->worker.lock);
            delivery_clear(&old);
            if (quitting)
                break;
            g_mutex_lock(&self->worker.lock);
            continue;
        }

        Requests requests = self->next;
        g_autoptr(GError) fault = NULL;

        self->next = (Requests){0};
        g_mutex_unlock(&self->worker.lock);
        due = work(&delivery, &requests, &fault);
        requests_clear(&requests);
        g_mutex_lock(&self->worker.lock);

        /* An outcome is stale once a newer request waits, but a fault is news all the same. */
        if (!self->next_device && !self->worker.quitting &&
            (fault || !changes_picture(&self->next)))
            report_outcome(self, &delivery, fault);
    }
    delivery_clear(&delivery);
    return NULL;
}

void dw_sender_configure(DwSender *self, const DwSign *sign, DwEndpoint *endpoint,
                         DwDeviceFlags flags)
{
    g_return_if_fail(DW_IS_SENDER(self));

    DwDevice *device = dw_device_new(sign, endpoint, flags, self->worker.cancellable);
    g_autoptr(GMutexLocker) locker = dw_worker_lock(&self->worker);
    g_clear_pointer(&self->next_device, dw_device_free);
    requests_clear(&self->next);
    self->next.has_sign = false;
    self->next_device = device;
    self->is_configured = true;
    report(self, &(DwSenderState){.phase = DW_SENDER_IDLE});
    dw_worker_interrupt(&self->worker);
}

/* Takes the lock, under which the caller changes `next`. */
static GMutexLocker *begin_request(DwSender *self, bool changes_picture)
{
    g_assert(self->is_configured);

    GMutexLocker *locker = dw_worker_lock(&self->worker);
    if (changes_picture)
        report(self, &(DwSenderState){DW_SENDER_SENDING, self->report.board,
                                      .is_confirmed = self->report.is_confirmed});
    dw_worker_wake(&self->worker);
    return locker;
}

void dw_sender_send(DwSender *self, DwContent *content)
{
    g_autoptr(GMutexLocker) locker = begin_request(self, true);

    requests_clear(&self->next);
    self->next.content = dw_content_ref(content);
}

void dw_sender_send_batch(DwSender *self, DwRequestBatch *batch)
{
    g_autoptr(GMutexLocker) locker = begin_request(self, true);

    requests_clear(&self->next);
    self->next.batch = dw_request_batch_ref(batch);
}

void dw_sender_set_display_mode(DwSender *self, const DwDisplayMode *display_mode)
{
    g_autoptr(GMutexLocker) locker = begin_request(self, true);

    self->next.has_display_mode = true;
    self->next.display_mode = *display_mode;
}

void dw_sender_set_sign(DwSender *self, const DwSign *sign)
{
    g_autoptr(GMutexLocker) locker = begin_request(self, false);

    self->next.has_sign = true;
    self->next.sign = *sign;
}

void dw_sender_set_values(DwSender *self, DwValues *values)
{
    g_return_if_fail(values);

    g_autoptr(GMutexLocker) locker = begin_request(self, false);

    dw_values_unref(self->next.values);
    self->next.values = dw_values_ref(values);
}

const DwSenderState *dw_sender_state(DwSender *self)
{
    return &self->state;
}

static void dw_sender_finalize(GObject *object)
{
    DwSender *self = DW_SENDER(object);

    dw_worker_stop(&self->worker);
    requests_clear(&self->next);

    state_set(&self->state, &(DwSenderState){0});
    state_set(&self->report, &(DwSenderState){0});

    G_OBJECT_CLASS(dw_sender_parent_class)->finalize(object);
}

static void dw_sender_class_init(DwSenderClass *class)
{
    G_OBJECT_CLASS(class)->finalize = dw_sender_finalize;
    g_signal_new("changed", DW_TYPE_SENDER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void dw_sender_init(DwSender *self)
{
    dw_worker_start(&self->worker, "sender", self, run, publish);
}

DwSender *dw_sender_new(void)
{
    return g_object_new(DW_TYPE_SENDER, NULL);
}
