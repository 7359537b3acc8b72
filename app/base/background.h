/* A blocking call on a thread of its own, for a caller that has no main loop and must keep time. */
#pragma once

#include "base/base.h"

typedef struct DwBackground DwBackground;

/* `data` is the call's until dw_background_finish(). */
DwBackground *dw_background_start(void (*call)(gpointer data, GCancellable *cancellable),
                                  gpointer data);
bool dw_background_is_done(DwBackground *background);
/* Cancels the call if it still runs, waits for it, and frees `background`. */
void dw_background_finish(DwBackground *background);

/* Sleeps until the monotonic clock reads `time`. False if it is cancelled first. */
bool dw_sleep_until(int64_t time, GCancellable *cancellable, GError **error);

/* Cancels a blocking call that lasts too long, however busy the other side keeps it. */
typedef struct {
    /* For the call. It also follows the caller's own. */
    GCancellable *cancellable;

    GCancellable *outer;
    gulong handler;
    int64_t time;
    DwBackground *timer;
} DwDeadline;

/* `outer` may be NULL. The deadline must stay where it is until it is cleared. */
void dw_deadline_start(DwDeadline *deadline, int ms, GCancellable *outer);
void dw_deadline_clear(DwDeadline *deadline);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DwDeadline, dw_deadline_clear)
