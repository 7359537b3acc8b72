/*
 * A thread that works for an object of the main loop. The two share the owner's requests and its
 * report, under the worker's lock. The owner changes a request and wakes or interrupts the thread.
 * The thread changes the report and calls dw_worker_report(); back on the owner's main context,
 * `publish` copies it to where the owner reads without a lock, and the owner emits "changed".
 */
#pragma once

#include "base/base.h"

typedef struct {
    GMutex lock;
    /* For the thread's blocking calls. The thread resets it. */
    GCancellable *cancellable;
    /* The thread returns once it sees this. */
    bool quitting;

    /* The worker's own. */
    GCond wake;
    GThread *thread;
    GMainContext *context;
    GSource *report_source;
    gpointer owner;
    void (*publish)(gpointer owner);
} DwWorker;

/* `run` gets the owner. `publish` is called with the lock held. */
void dw_worker_start(DwWorker *worker, const char *name, gpointer owner, GThreadFunc run,
                     void (*publish)(gpointer owner));
/* Interrupts the thread, and waits until it has returned. */
void dw_worker_stop(DwWorker *worker);
GMutexLocker *dw_worker_lock(DwWorker *worker);

/* The rest need the lock. */
void dw_worker_wake(DwWorker *worker);
/* Wakes the thread, and breaks off the call in which it is blocked. */
void dw_worker_interrupt(DwWorker *worker);
void dw_worker_report(DwWorker *worker);
/* Until it is woken, or the monotonic clock reads `time`, which may be INT64_MAX. */
void dw_worker_sleep(DwWorker *worker, int64_t time);
