/* How a document's frames and its mode move in time. content.h builds on this. */
#pragma once

#include "document/document.h"

#define DW_NEVER INT64_MAX

/* The frame that an animation has reached, whatever the mode. */
int dw_playback_frame_at(const DwDocument *document, int64_t ms);
/* What the mode makes of a picture at this time, as a new reference. */
DwImage *dw_playback_apply_mode(DwImage *image, const DwDisplayMode *display_mode, int64_t ms);
/* The first time after `ms` at which the picture may differ, or DW_NEVER. */
int64_t dw_playback_next_change(const DwDocument *document, int64_t ms);
/* The time in which both the frames and the mode go round at least once, on a sign of this size; 0
 * if nothing moves. */
int64_t dw_playback_pass_ms(const DwDocument *document, DwRaster raster);
/* One such pass as a new document, with its layers kept and the mode still. */
DwDocument *dw_playback_bake(const DwDocument *document, GError **error);
/* Whether the two documents' frames would look the same on a sign, whatever their layers. */
bool dw_playback_same(const DwDocument *first, const DwDocument *second);
