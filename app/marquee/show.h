/* A document's zones and their playlists, ready to play. It never changes, so threads may share it.
 */
#pragma once

#include "document/document.h"
#include "marquee/values.h"

typedef struct DwShow DwShow;

/* What keeps changing only while a program stays with the sign. */
typedef enum {
    DW_LIVE_CLOCK = 1 << 0,
    DW_LIVE_VALUES = 1 << 1,
    DW_LIVE_SCHEDULE = 1 << 2,
    DW_LIVE_DIMMING = 1 << 3,
} DwLiveParts;

/* The document has at least one message. The moment fills in their fields, and says which are due.
 */
DwShow *dw_show_new(const DwDocument *document, DwRaster raster, const DwMoment *moment,
                    GError **error);
/*
 * The same messages at a later moment. Unless `ms` is negative, each zone goes on at that time from
 * where it then is in `earlier`.
 */
DwShow *dw_show_renew(DwShow *earlier, const DwMoment *moment, int64_t ms, GError **error);
/* Adds the glyphs that such a show would use to `record`, a list of DwCarriedFont. */
void dw_show_record_glyphs(const DwDocument *document, DwRaster raster, GPtrArray *record);
void dw_show_free(DwShow *self);

/* Whether a field would read differently at that moment, or other messages would be due. */
bool dw_show_is_stale(DwShow *self, const DwMoment *moment);
DwLiveParts dw_show_live_parts(DwShow *self);
/* Whether that message is switched on and due; and whether none is. */
bool dw_show_plays(DwShow *self, int message);
bool dw_show_is_dark(DwShow *self);
/* The show's own text, a line for each; empty if there are none. */
const char *dw_show_warnings(DwShow *self);
/* The texts that play, in a row, with their fields filled in. The caller frees it. */
char *dw_show_text(DwShow *self);
/* A message's whole text, as a new image. */
DwImage *dw_show_strip(DwShow *self, int message);
/* When a message starts; and when the end of its text has come into full view. */
int64_t dw_show_message_start(DwShow *self, int message);
int64_t dw_show_message_arrival(DwShow *self, int message);

/* What content.h offers for any content. The pass is 0 if nothing moves. */
int64_t dw_show_pass_ms(DwShow *self);
DwImage *dw_show_image_at(DwShow *self, int64_t ms);
int64_t dw_show_time_to_change(DwShow *self, int64_t ms);
