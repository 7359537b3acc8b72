/*
 * What a sign plays: a document's frames in their mode, or its messages, for one raster. What shows
 * is a pure function of time, which previews, exports and streams all ask. Content never changes,
 * so threads may share it. Functions that return content or an image give the caller a reference.
 */
#pragma once

#include "animation/playback.h"
#include "marquee/show.h"
#include "signs/sign.h"

typedef struct DwContent DwContent;

/* The messages if there are any, else the frames. `sign` may be NULL, and `now` too, for the
 * present. */
DwContent *dw_content_new(const DwDocument *document, const DwSign *sign, GDateTime *now,
                          GError **error);
DwContent *dw_content_new_for_frames(const DwDocument *document, const DwSign *sign);
DwContent *dw_content_new_for_image(DwImage *image, DwColourMode colours);
/* The same frames or messages, for another raster or time. */
DwContent *dw_content_refit(const DwContent *content, DwRaster raster, GDateTime *now,
                            GError **error);
/* The same frames in another mode. */
DwContent *dw_content_with_mode(const DwContent *content, const DwDisplayMode *display_mode);
DwContent *dw_content_ref(DwContent *content);
void dw_content_unref(DwContent *content);

DwRaster dw_content_raster(const DwContent *content);
DwImage *dw_content_image_at(const DwContent *content, int64_t ms);
/* The first time after `ms` at which the picture may differ, or DW_NEVER. */
int64_t dw_content_next_change(const DwContent *content, int64_t ms);
/* Of one pass, in milliseconds; 0 if nothing moves. */
int64_t dw_content_length(const DwContent *content);
bool dw_content_has_clock(const DwContent *content);
/* Whether its clock would read differently at `now`, which may be NULL for the present. */
bool dw_content_is_stale(const DwContent *content, GDateTime *now);
/* One pass as a new document of still frames. */
DwDocument *dw_content_bake(const DwContent *content, GError **error);
/* Adds to `notes` what is not as it was written, once a sign plays this by itself. */
void dw_content_note_storing(const DwContent *content, GString *notes);

/* For a board that stores frames or text by itself. These two lend; the show is NULL for frames. */
const DwDocument *dw_content_document(const DwContent *content);
DwShow *dw_content_show(const DwContent *content);
/* One frame, fitted, without the mode. */
DwImage *dw_content_frame(const DwContent *content, int frame);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwContent, dw_content_unref)
