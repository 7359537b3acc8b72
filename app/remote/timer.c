#include "remote/timer.h"

typedef struct {
    GSource source;
    DwTimerFunc fire;
    gpointer data;
} Timer;

static gboolean dispatch(GSource *source, GSourceFunc unused, gpointer data)
{
    g_source_set_ready_time(source, -1);
    ((Timer *)source)->fire(((Timer *)source)->data);
    return G_SOURCE_CONTINUE;
}

GSource *dw_timer_new(DwTimerFunc fire, gpointer data)
{
    static GSourceFuncs functions = {.dispatch = dispatch};
    Timer *timer = (Timer *)g_source_new(&functions, sizeof(Timer));

    timer->fire = fire;
    timer->data = data;
    g_source_attach(&timer->source, g_main_context_get_thread_default());
    return &timer->source;
}

void dw_timer_set(GSource *timer, int ms)
{
    g_source_set_ready_time(timer, ms < 0 ? -1 : g_get_monotonic_time() + ms * (int64_t)1000);
}

void dw_timer_free(GSource *timer)
{
    g_source_destroy(timer);
    g_source_unref(timer);
}
