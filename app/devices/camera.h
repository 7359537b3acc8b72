/* The bundled camera firmware, over the link: grabbing a field, and reading parts of it. */
#pragma once

#include "camera/camera_protocol.h"
#include "devices/link.h"

#define DW_FIELD_BYTES 65536

/* A run of dark samples that is long enough to be a sync. `end` is the first sample after it. */
typedef struct {
    int start;
    int end;
} DwDarkRun;

/* Samples to read from several rows. */
typedef struct {
    int count;
    int addresses[CAMERA_SIDE];
    int samples;
    int stride;
    /* Each sample is right to within half of this; 0 is exact. From 9, any reply fits. */
    int step;
} DwRowsWanted;

bool dw_camera_grab(DwLinkClient *client, GError **error);
/*
 * Looks for dark runs from `*address` on, `tries` times, leaving out `skip` samples after each.
 * Appends them to `runs`, and moves `*address` on.
 */
bool dw_camera_find_runs(DwLinkClient *client, int *address, int skip, int tries, GArray *runs,
                         GError **error);
/*
 * `samples` gets the rows one after the other. `*most_rows` limits one request, and shrinks on a
 * line that damages long replies.
 */
bool dw_camera_read_rows(DwLinkClient *client, const DwRowsWanted *wanted, int *most_rows,
                         uint8_t *samples, GError **error);
