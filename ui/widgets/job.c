#include "widgets/job.h"

#define PATIENCE_MS 400
#define PROGRESS_MS 100
#define SHARE_STEPS 1000

typedef struct {
    DwJob job;
    GtkWindow *parent;
    const char *heading;
    GCancellable *cancellable;
    guint timer;
    GObject *dialog;
    /* The work's thread writes these, atomically. */
    const char *stage;
    int share;
} Running;

static int running_count;
static _Thread_local Running *this_threads_job;

/* The dialog goes by itself. */
static void on_cancel(Running *running)
{
    g_signal_handlers_disconnect_by_data(running->dialog, running);
    g_clear_weak_pointer(&running->dialog);
    g_cancellable_cancel(running->cancellable);
}

void dw_job_report(const char *stage, double share)
{
    g_return_if_fail(this_threads_job);

    g_atomic_int_set(&this_threads_job->share, (int)(share * SHARE_STEPS));
    g_atomic_pointer_set(&this_threads_job->stage, stage);
}

/* A bar takes the spinner's place once the work tells how far it is. */
static gboolean follow_progress(gpointer data)
{
    Running *running = data;
    const char *stage = g_atomic_pointer_get(&running->stage);
    int share = g_atomic_int_get(&running->share);
    g_autoptr(GtkWidget) child = NULL;

    if (!running->dialog || !stage)
        return G_SOURCE_CONTINUE;
    g_object_get(running->dialog, "extra-child", &child, NULL);
    if (!GTK_IS_PROGRESS_BAR(child)) {
        g_set_object(&child, gtk_progress_bar_new());
        dw_set_accessible_name(child, running->heading);
    }
    g_object_set(running->dialog, "body", stage, "extra-child", child, NULL);
    if (share < 0)
        gtk_progress_bar_pulse(GTK_PROGRESS_BAR(child));
    else
        gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(child), (double)share / SHARE_STEPS);
    return G_SOURCE_CONTINUE;
}

static gboolean show_progress(gpointer data)
{
    Running *running = data;
    GObject *dialog = dw_alert_new(running->heading, NULL);

    g_object_set(dialog, "extra-child",
                 g_object_new(GTK_TYPE_SPINNER, "spinning", TRUE, "height-request", 32, NULL),
                 NULL);
    dw_alert_add_response(dialog, "close", _("_Cancel"), ADW_RESPONSE_DEFAULT);

    g_signal_connect_swapped(dialog, "response", G_CALLBACK(on_cancel), running);
    g_set_weak_pointer(&running->dialog, dialog);
    dw_alert_present(dialog, running->parent);
    running->timer = g_timeout_add(PROGRESS_MS, follow_progress, running);
    follow_progress(running);
    return G_SOURCE_REMOVE;
}

static void work(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    Running *running = data;
    GError *error = NULL;

    this_threads_job = running;
    if (running->job.work(running->job.data, running->cancellable, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void finish(GObject *source, GAsyncResult *result, gpointer data)
{
    g_autofree Running *running = data;
    g_autoptr(GError) error = NULL;

    g_task_propagate_boolean(G_TASK(result), &error);
    g_clear_handle_id(&running->timer, g_source_remove);
    if (running->dialog) {
        g_signal_handlers_disconnect_by_data(running->dialog, running);
        dw_alert_dismiss(running->dialog);
    }
    g_clear_weak_pointer(&running->dialog);
    g_object_unref(running->cancellable);
    running_count--;
    running->job.finish(running->job.data, error);
}

void dw_job_start(DwJob job, GtkWindow *parent, const char *heading, GCancellable *cancellable)
{
    Running *running = g_new0(Running, 1);
    /* The task gets no cancellable, so that work which was completed counts as done. */
    g_autoptr(GTask) task = g_task_new(NULL, NULL, finish, running);

    *running = (Running){job, parent, heading,
                         cancellable ? g_object_ref(cancellable) : g_cancellable_new(), .timer = 0};
    if (parent)
        running->timer = g_timeout_add(PATIENCE_MS, show_progress, running);
    running_count++;
    g_task_set_task_data(task, running, NULL);
    g_task_run_in_thread(task, work);
}

void dw_jobs_wait(void)
{
    while (running_count > 0)
        g_main_context_iteration(NULL, TRUE);
}

bool dw_error_is_cancellation(const GError *error)
{
    return g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}
