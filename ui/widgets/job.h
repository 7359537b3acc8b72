/* Slow work on a thread. If it lasts, a dialog shows that it is under way and can cancel it. */
#pragma once

#include "widgets/helpers.h"

typedef struct {
    /* On the thread. */
    bool (*work)(gpointer data, GCancellable *cancellable, GError **error);
    /* Back on the main loop, always. `error` is NULL after success. */
    void (*finish)(gpointer data, const GError *error);
    gpointer data;
} DwJob;

/* With no parent there is no dialog. `cancellable` may be NULL. */
void dw_job_start(DwJob job, GtkWindow *parent, const char *heading, GCancellable *cancellable);
/* From a job's work: what it is doing, in words that last, and how much of that is done, from 0 to
 * 1 or negative if that is unknown. */
void dw_job_report(const char *stage, double share);
/* Runs the main loop until every job has finished. */
void dw_jobs_wait(void);
bool dw_error_is_cancellation(const GError *error);
