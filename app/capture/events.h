/* Follows motion from frame to frame, and picks the frames that are worth storing. */
#pragma once

#include "picture/shot.h"

/* Still frames that are kept on each side of an event. */
#define DW_EVENT_MARGIN 4

typedef enum {
    DW_RECORD_ALL,
    DW_RECORD_EVENTS,
    DW_RECORD_NOTHING,
} DwRecording;

/* Ends with NULL. */
extern const char *const dw_recording_names[];

/* Start with {0}. */
typedef struct {
    /* How many have begun. */
    int64_t count;
    int frames_left;
    /* Of DwShot: the newest frames that were passed over. */
    GQueue held;
} DwEvents;

/* Of DwShot: what to store now, the oldest first. */
GPtrArray *dw_events_add(DwEvents *events, DwRecording recording, DwShot *shot);
void dw_events_clear(DwEvents *events);
