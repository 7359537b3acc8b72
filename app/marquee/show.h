/* A document's playlist, ready to play. It never changes, so threads may share it. */
#pragma once

#include "document/document.h"

#define DW_TYPE_SHOW (dw_show_get_type())
G_DECLARE_FINAL_TYPE(DwShow, dw_show, DW, SHOW, GObject)

/*
 * A document of the sign's size that plays the messages of `source`, of which there is at least
 * one. `now` may be NULL for the present.
 */
DwDocument *dw_show_compose(const DwDocument *source, GDateTime *now, GError **error);
/* What a file plays: its messages if it has any, else a copy of it. */
DwDocument *dw_show_prefer(const DwDocument *document, GError **error);
/* NULL unless the document was composed so. */
DwShow *dw_show_of(const DwDocument *document);
const DwDocument *dw_show_source(DwShow *self);
/* Whether a time or date in it is no longer the present one. */
bool dw_show_is_stale(DwShow *self);
bool dw_show_has_clock(DwShow *self);
/* A line for each; empty if there are none. */
const char *dw_show_warnings(DwShow *self);
/* All the messages in a row, with their fields filled in. */
char *dw_show_text(DwShow *self);
/* A message's whole text, as a new image. */
DwImage *dw_show_strip(DwShow *self, int message);
/* When a message starts; and when the end of its text has come into full view. */
int64_t dw_show_message_start(DwShow *self, int message);
int64_t dw_show_message_arrival(DwShow *self, int message);

/* What playback.h offers for any document. The pass is 0 if nothing moves. */
int64_t dw_show_pass_ms(DwShow *self);
DwImage *dw_show_image_at(DwShow *self, int64_t ms);
int64_t dw_show_time_to_change(DwShow *self, int64_t ms);
