#include "base/background.h"

struct DwBackground {
    void (*call)(gpointer data, GCancellable *cancellable);
    gpointer data;
    GCancellable *cancellable;
    GThread *thread;
    int is_done;
};

static gpointer run(gpointer data)
{
    DwBackground *background = data;

    background->call(background->data, background->cancellable);
    g_atomic_int_set(&background->is_done, TRUE);
    return NULL;
}

DwBackground *dw_background_start(void (*call)(gpointer data, GCancellable *cancellable),
                                  gpointer data)
{
    DwBackground *background = g_new(DwBackground, 1);

    *background = (DwBackground){call, data, .cancellable = g_cancellable_new()};
    background->thread = g_thread_new("background", run, background);
    return background;
}

bool dw_background_is_done(DwBackground *background)
{
    return g_atomic_int_get(&background->is_done);
}

void dw_background_finish(DwBackground *background)
{
    g_cancellable_cancel(background->cancellable);
    g_thread_join(background->thread);
    g_object_unref(background->cancellable);
    g_free(background);
}

bool dw_sleep_until(int64_t time, GCancellable *cancellable, GError **error)
{
    GPollFD wake = {0};
    bool can_wake = g_cancellable_make_pollfd(cancellable, &wake);

    for (int64_t left; (left = time - g_get_monotonic_time()) > 0 && !wake.revents;)
        g_poll(&wake, can_wake, (int)MIN(left / 1000 + 1, INT_MAX));
    if (can_wake)
        g_cancellable_release_fd(cancellable);
    return !g_cancellable_set_error_if_cancelled(cancellable, error);
}

static void count_down(gpointer data, GCancellable *cancellable)
{
    DwDeadline *deadline = data;

    if (dw_sleep_until(deadline->time, cancellable, NULL))
        g_cancellable_cancel(deadline->cancellable);
}

static void pass_on(GCancellable *outer, gpointer inner)
{
    g_cancellable_cancel(inner);
}

void dw_deadline_start(DwDeadline *deadline, int ms, GCancellable *outer)
{
    *deadline = (DwDeadline){g_cancellable_new(), outer,
                             .time = g_get_monotonic_time() + (int64_t)ms * 1000};
    if (outer)
        deadline->handler =
            g_cancellable_connect(outer, G_CALLBACK(pass_on), deadline->cancellable, NULL);
    deadline->timer = dw_background_start(count_down, deadline);
}

void dw_deadline_clear(DwDeadline *deadline)
{
    g_clear_pointer(&deadline->timer, dw_background_finish);
    if (deadline->handler)
        g_cancellable_disconnect(deadline->outer, deadline->handler);
    g_clear_object(&deadline->cancellable);
}
