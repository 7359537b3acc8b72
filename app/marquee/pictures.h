/* The editor's frames, as a message takes them in: among its letters, or as its animation. */
#pragma once

#include "document/document.h"

/* An empty table for dw_message_pictures(), which the messages of one show share. */
GHashTable *dw_picture_table_new(void);
/*
 * Of DwImage, one for each number in `frames`: the frame without its dark margins, made smaller if
 * it has more rows than the raster.
 */
GPtrArray *dw_message_pictures(const DwDocument *source, const GArray *frames, DwRaster raster,
                               GHashTable *made);
/* A new document with just the frames that the message plays. */
DwDocument *dw_message_animation(const DwDocument *source, const DwMessage *message,
                                 GString *warnings);
/* A new reference to the picture that it shows at this time. */
DwImage *dw_animation_image_at(const DwDocument *animation, DwRaster raster, int64_t ms);
