/* A timer on the thread's own main context, which fires once each time that it is set. */
#pragma once

#include "base/base.h"

typedef void (*DwTimerFunc)(gpointer data);

GSource *dw_timer_new(DwTimerFunc fire, gpointer data);
/* From any thread. A negative time stops it. */
void dw_timer_set(GSource *timer, int ms);
void dw_timer_free(GSource *timer);
