/* One message in its zone: its slides in turn, over its background and inside its border. */
#pragma once

#include "document/document.h"
#include "marquee/cycle.h"
#include "marquee/fields.h"

typedef struct DwTimeline DwTimeline;

/* What the messages of one show share while they are laid out. */
typedef struct {
    const DwDocument *document;
    const DwMoment *moment;
    /* From dw_picture_table_new(). */
    GHashTable *pictures;
    /* Unless NULL, the glyphs that are used are added to these DwCarriedFont. */
    GPtrArray *record;
} DwComposing;

/* The raster is the zone's. A timeline never changes, so shows may share it. */
DwTimeline *dw_timeline_new(const DwComposing *composing, int index, DwRaster raster,
                            GError **error);
DwTimeline *dw_timeline_ref(DwTimeline *timeline);
void dw_timeline_unref(DwTimeline *timeline);

/* Its own text, a line for each. */
const char *dw_timeline_warnings(const DwTimeline *timeline);
/* A new image: its pages side by side. */
DwImage *dw_timeline_strip(const DwTimeline *timeline);
const DwFilled *dw_timeline_filled(const DwTimeline *timeline);
/* Its border and backdrop aside. */
bool dw_timeline_moves(const DwTimeline *timeline);
/* The longer of its border's and backdrop's cycles; 0 if both stand still. */
int64_t dw_timeline_cycle_ms(const DwTimeline *timeline);
/* With its repeats. */
int64_t dw_timeline_length_ms(const DwTimeline *timeline);
/* When the end of the first page has just come into full view. */
int64_t dw_timeline_arrival_ms(const DwTimeline *timeline);
/* The last time at which it stands still to be read, or -1 if it never does. */
int64_t dw_timeline_rest_ms(const DwTimeline *timeline);
/*
 * For a time within its length: the picture, and how long the text stays as it is. `image` is
 * clear, or NULL.
 */
int64_t dw_timeline_paint(const DwTimeline *timeline, int64_t ms, DwShowTime time, DwImage *image);
/* How long its border and backdrop stay as they are. */
int64_t dw_timeline_cycle_wait(const DwTimeline *timeline, DwShowTime time);
/*
 * The time within `later`, the same message with other words, at which it goes on most smoothly
 * from this time within `earlier`.
 */
int64_t dw_timeline_follow(const DwTimeline *earlier, int64_t ms, const DwTimeline *later);
