#include "widgets/job.h"

#define PATIENCE_MS 400

typedef struct {
    DwJob job;
    GtkWindow *parent;
    const char *heading;
    GCancellable *cancellable;
    guint timer;
    GtkWindow *dialog;
} Running;

static int running_count;

static gboolean show_progress(gpointer data)
{
    Running *running = data;
    GtkWidget *dialog = adw_message_dialog_new(running->parent, running->heading, NULL);

    adw_message_dialog_set_extra_child(
        ADW_MESSAGE_DIALOG(dialog),
        g_object_new(GTK_TYPE_SPINNER, "spinning", TRUE, "height-request", 32, NULL));
    adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Cancel"));
    g_signal_connect_object(dialog, "response", G_CALLBACK(g_cancellable_cancel),
                            running->cancellable, G_CONNECT_SWAPPED);
    g_set_weak_pointer(&running->dialog, GTK_WINDOW(dialog));
    gtk_window_present(running->dialog);
    running->timer = 0;
    return G_SOURCE_REMOVE;
}

static void work(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    Running *running = data;
    GError *error = NULL;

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
    if (running->dialog)
        gtk_window_destroy(running->dialog);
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

    *running = (Running){job,     parent,
                         heading, cancellable ? g_object_ref(cancellable) : g_cancellable_new(),
                         0,       NULL};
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
