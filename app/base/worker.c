#include "base/worker.h"

void dw_worker_start(DwWorker *worker, const char *name, gpointer owner, GThreadFunc run,
                     void (*publish)(gpointer owner))
{
    g_return_if_fail(G_IS_OBJECT(owner) && !worker->thread);

    g_mutex_init(&worker->lock);
    g_cond_init(&worker->wake);
    worker->cancellable = g_cancellable_new();
    worker->context = g_main_context_ref_thread_default();
    worker->owner = owner;
    worker->publish = publish;
    worker->thread = g_thread_new(name, run, owner);
}

void dw_worker_stop(DwWorker *worker)
{
    g_return_if_fail(worker->thread);

    g_mutex_lock(&worker->lock);
    worker->quitting = true;
    dw_worker_interrupt(worker);
    g_mutex_unlock(&worker->lock);
    g_thread_join(g_steal_pointer(&worker->thread));

    if (worker->report_source)
        g_source_destroy(worker->report_source);
    g_clear_pointer(&worker->report_source, g_source_unref);
    g_object_unref(worker->cancellable);
    g_main_context_unref(worker->context);
    g_mutex_clear(&worker->lock);
    g_cond_clear(&worker->wake);
}

GMutexLocker *dw_worker_lock(DwWorker *worker)
{
    return g_mutex_locker_new(&worker->lock);
}

void dw_worker_wake(DwWorker *worker)
{
    g_cond_signal(&worker->wake);
}

void dw_worker_interrupt(DwWorker *worker)
{
    g_cancellable_cancel(worker->cancellable);
    dw_worker_wake(worker);
}

static gboolean deliver_report(gpointer data)
{
    DwWorker *worker = data;

    g_mutex_lock(&worker->lock);
    worker->publish(worker->owner);
    g_clear_pointer(&worker->report_source, g_source_unref);
    g_mutex_unlock(&worker->lock);
    g_signal_emit_by_name(worker->owner, "changed");
    return G_SOURCE_REMOVE;
}

void dw_worker_report(DwWorker *worker)
{
    if (worker->report_source)
        return;
    worker->report_source = g_idle_source_new();
    g_source_set_callback(worker->report_source, deliver_report, worker, NULL);
    g_source_attach(worker->report_source, worker->context);
}

void dw_worker_sleep(DwWorker *worker, int64_t time)
{
    if (time == INT64_MAX)
        g_cond_wait(&worker->wake, &worker->lock);
    else
        g_cond_wait_until(&worker->wake, &worker->lock, time);
}
