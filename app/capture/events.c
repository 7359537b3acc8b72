#include "capture/events.h"

const char *const dw_recording_names[] = {"all", "events", "nothing", NULL};

GPtrArray *dw_events_add(DwEvents *events, DwRecording recording, DwShot *shot)
{
    GPtrArray *chosen = g_ptr_array_new_with_free_func((GDestroyNotify)dw_shot_unref);

    events->frames_left = MAX(events->frames_left - 1, 0);
    if (dw_shot_has_motion(shot)) {
        events->count += events->frames_left == 0;
        events->frames_left = DW_EVENT_MARGIN + 1;
    }

    if (recording != DW_RECORD_EVENTS)
        dw_events_clear(events);
    g_queue_push_tail(&events->held, dw_shot_ref(shot));
    if (recording == DW_RECORD_ALL || (recording == DW_RECORD_EVENTS && events->frames_left > 0))
        while (events->held.length > 0)
            g_ptr_array_add(chosen, g_queue_pop_head(&events->held));
    else if (events->held.length > (recording == DW_RECORD_EVENTS ? DW_EVENT_MARGIN : 0))
        dw_shot_unref(g_queue_pop_head(&events->held));
    return chosen;
}

void dw_events_clear(DwEvents *events)
{
    g_queue_clear_full(&events->held, (GDestroyNotify)dw_shot_unref);
}
