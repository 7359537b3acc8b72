/* What a simulator's trace of the panel's pins lights, and for how long. Times are microseconds. */
#pragma once

#include "document/image.h"

/* One pass over the 16 columns. */
typedef struct {
    double start;
    double lit;
    /* The longest that one of its columns was lit. */
    double longest;
    DwImage *image;
} Scan;

typedef struct {
    /* Of Scan; whole ones only. */
    GArray *scans;
} PinTrace;

/* Over the scans that start within a span of time. */
typedef struct {
    double refresh_hz;
    double lit_share;
    /* The largest share of its scan that any one column had. */
    double column_share;
    double longest_lit;
    /* From one scan's start to the next. */
    double longest_period;
} ScanFigures;

/* Fails the test if a latch loads, or a column stays on too long, while LEDs are lit. */
PinTrace *pin_trace_read(const char *vcd_path, int64_t end);
void pin_trace_free(PinTrace *trace);
/* The scan under way at this time, or a dark picture. */
DwImage *pin_trace_image_at(const PinTrace *trace, int64_t time);
/* When a picture is first scanned, from `from` on; fails the test if never. */
int64_t pin_trace_find(const PinTrace *trace, const DwImage *image, int64_t from);
ScanFigures pin_trace_measure(const PinTrace *trace, int64_t from, int64_t to);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PinTrace, pin_trace_free)
