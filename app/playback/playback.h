/* What a board shows at time t. Previews, exports and streaming all ask here. */
#pragma once

#include "document/document.h"

#define DW_NEVER INT64_MAX

/* The frame that an animation has reached, whatever the mode. */
int dw_playback_frame_at(const DwDocument *document, int64_t ms);
DwImage *dw_playback_image_at(const DwDocument *document, int64_t ms);
/* The first time after `ms` at which the picture may differ, or DW_NEVER. */
int64_t dw_playback_next_change(const DwDocument *document, int64_t ms);
/* The time in which both the frames and the mode go round at least once; 0 if nothing moves. */
int64_t dw_playback_pass_ms(const DwDocument *document);
/* One such pass as frames, with the mode still. */
DwDocument *dw_playback_bake(const DwDocument *document, GError **error);

/* Whether the two documents' frames would look the same on a sign, whatever their layers. */
bool dw_playback_same(const DwDocument *first, const DwDocument *second);
