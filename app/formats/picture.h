/* What the picture formats share. */
#pragma once

#include "formats/format.h"

/* A 64-megapixel photo fits. */
#define DW_MAX_PICTURE_PIXELS ((int64_t)70 * 1000 * 1000)

bool dw_source_starts_with(const DwSource *source, const char *magic);
bool dw_picture_check_size(int64_t width, int64_t height, GError **error);
/* For all frames together, which bounds the time that a file can take. */
bool dw_animation_check_size(int width, int height, int64_t images, GError **error);
/* With no reason, the file stops short. It gives false. */
bool dw_picture_fail_damaged(const char *reason, GError **error);
/* A frame's duration within the limits. One of none plays as it does in a browser. */
int dw_picture_duration(int64_t ms);
/* A reader's last step: gives the document if it is whole, and else frees it and names the file in
 * the error. */
DwDocument *dw_picture_finish(DwDocument *document, bool is_whole, const DwSource *source,
                              GError **error);
/* One pass of what a sign would play, as new frames whose pictures are within the limits. */
DwDocument *dw_animation_bake(const DwDocument *document, const DwWriteOptions *options,
                              GError **error);
/* Reads as the format does, and then mends or explains a result that is all dark. */
DwDocument *dw_picture_read(const DwFormat *format, const DwSource *source, GError **error);
/*
 * Adds a picture as the next frame, or a sprite sheet as the next frames.
 * Makes `*document` if it is NULL.
 */
bool dw_picture_add(DwDocument **document, const DwPixels *whole, int duration_ms,
                    const DwReadOptions *options, GError **error);
