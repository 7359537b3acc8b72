/* What lies in an Arduino's store: a sign's settings, and one pass of its content. */
#pragma once

#include "arduino/settings.h"
#include "playback/content.h"

/*
 * The content is fitted to the sign, which is on an Arduino; with NULL there are only settings.
 * What does not fit in ARDUINO_STORE_BYTES gives DW_ERROR_LIMIT. `notes` and `cancellable` may be
 * NULL.
 */
GBytes *dw_store_image_new(const DwSign *sign, const DwContent *content, GString *notes,
                           GCancellable *cancellable, GError **error);
/* Rounded up. */
int dw_store_percent(size_t size);
