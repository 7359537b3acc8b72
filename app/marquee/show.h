/* A document's zones and their playlists, ready to play. It never changes, so threads may share it.
 */
#pragma once

#include "document/document.h"

typedef struct DwShow DwShow;

/* The document has at least one message. `now` fills in their times and dates. */
DwShow *dw_show_new(const DwDocument *document, DwRaster raster, GDateTime *now, GError **error);
/* Adds the glyphs that such a show would use to `record`, a list of DwCarriedFont. */
void dw_show_record_glyphs(const DwDocument *document, DwRaster raster, GPtrArray *record);
void dw_show_free(DwShow *self);

/* Whether a time or date in it would read differently at `now`. */
bool dw_show_is_stale(DwShow *self, GDateTime *now);
bool dw_show_has_clock(DwShow *self);
/* The show's own text, a line for each; empty if there are none. */
const char *dw_show_warnings(DwShow *self);
/* The texts that are switched on, in a row, with their fields filled in. The caller frees it. */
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
