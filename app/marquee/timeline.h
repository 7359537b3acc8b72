/* One message, laid out and timed: entry, a scroll through what does not fit, pause, and exit. */
#pragma once

#include "document/document.h"
#include "marquee/effects.h"
#include "text/layout.h"

typedef struct DwTimeline DwTimeline;

/* `source` lends its frames as pictures, which its timelines share through `made_pictures`, a table
 * of DwImage by frame number. Warnings are added to `warnings`, a line each. */
DwTimeline *dw_timeline_new(const DwDocument *source, int index, DwRaster raster, GDateTime *now,
                            GHashTable *made_pictures, GString *warnings, GError **error);
void dw_timeline_free(DwTimeline *timeline);

/* A new image. */
DwImage *dw_timeline_strip(const DwTimeline *timeline);
/* With its fields filled in. */
const char *dw_timeline_text(const DwTimeline *timeline);
bool dw_timeline_has_clock(const DwTimeline *timeline);
bool dw_timeline_moves(const DwTimeline *timeline);
int64_t dw_timeline_length_ms(const DwTimeline *timeline);
/* When the end of the text has just come into full view. */
int64_t dw_timeline_arrival_ms(const DwTimeline *timeline);
/* For a time within its length: the picture, and how long that lasts. `image` may be NULL. */
int64_t dw_timeline_paint(const DwTimeline *timeline, int64_t ms, DwImage *image);
