/* Leaving content on a WLED as a GIF, so that it plays with the computer off. Calls block. */
#pragma once

#include "link/endpoint.h"
#include "playback/content.h"

typedef struct {
    /* The sign's own name. Nobody frees it. */
    const char *sign_name;
    char file_name[32];
    size_t size;
    /* The preset with which the sign now starts; 0 for none. */
    int startup_preset;
} DwStored;

/* Here, or as flashing.h has it for an Arduino. The error says what to do instead. */
bool dw_sign_can_store(const DwSign *sign, GError **error);
/*
 * Uploads the content, checks it, and plays it. Of the sign's files it touches only those that an
 * earlier call left there. `notes` are as dw_note() writes them; they and `cancellable` may be
 * NULL.
 */
bool dw_store(DwEndpoint *endpoint, const DwSign *sign, const DwContent *content, DwStored *stored,
              GString *notes, GCancellable *cancellable, GError **error);
/* Saves what was stored as a preset, in a free place or in that of our last one, and has the sign
 * start with it. */
bool dw_store_as_startup(DwEndpoint *endpoint, DwStored *stored, GCancellable *cancellable,
                         GError **error);
