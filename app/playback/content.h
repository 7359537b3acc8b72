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

/* The messages if there are any, else the frames. `sign` may be NULL. Here and below, so may the
 * moment or its time, for the present. */
DwContent *dw_content_new(const DwDocument *document, const DwSign *sign, const DwMoment *moment,
                          GError **error);
DwContent *dw_content_new_for_frames(const DwDocument *document, const DwSign *sign);
DwContent *dw_content_new_for_image(DwImage *image, DwColourMode colours);
/* The same frames or messages for another raster. With no moment, it keeps its values. */
DwContent *dw_content_refit(const DwContent *content, DwRaster raster, const DwMoment *moment,
                            GError **error);
/* The same messages at a later moment; see dw_show_renew(). */
DwContent *dw_content_renew(const DwContent *content, const DwMoment *moment, int64_t ms,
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
DwLiveParts dw_content_live_parts(const DwContent *content);
/* The one that its messages were made for; all NULL for frames. It is lent. */
const DwMoment *dw_content_moment(const DwContent *content);
/* Whether it would show something else at that moment. */
bool dw_content_is_stale(const DwContent *content, const DwMoment *moment);
/* One pass as a new document of still frames. */
DwDocument *dw_content_bake(const DwContent *content, GError **error);
/* Adds to `notes` what is not as it was written, once a sign plays this by itself. */
void dw_content_note_storing(const DwContent *content, GString *notes);

/* What stops once Dotwright leaves the sign, or NULL. Nobody frees it. */
const char *dw_content_describe_stopping(const DwContent *content);

/* For a board that stores frames or text by itself. These two lend; the show is NULL for frames. */
const DwDocument *dw_content_document(const DwContent *content);
DwShow *dw_content_show(const DwContent *content);
/* One frame, fitted, without the mode. */
DwImage *dw_content_frame(const DwContent *content, int frame);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwContent, dw_content_unref)
