/* What the picture formats share. */
#pragma once

#include "formats/format.h"

/* A 64-megapixel photo fits. */
#define DW_MAX_PICTURE_PIXELS ((int64_t)70 * 1000 * 1000)

bool dw_source_starts_with(const DwSource *source, const char *magic);
bool dw_picture_check_size(int64_t width, int64_t height, GError **error);
/*
 * Adds a picture as the next frame, or a sprite sheet as the next frames.
 * Makes `*document` if it is NULL.
 */
bool dw_picture_add(DwDocument **document, const DwPixels *pixels, int duration_ms,
                    const DwReadOptions *options, GError **error);
