/* Pictures as the panel's protocols carry them. */
#pragma once

#include "panel/panel_protocol.h"
#include "playback/content.h"

typedef struct {
    uint8_t bytes[PANEL_PICTURE_BYTES];
} DwPanelPicture;

bool dw_panel_check_size(const DwContent *content, GError **error);
void dw_panel_pack(const DwContent *content, int frame, DwPanelPicture *picture);
/*
 * Appends runs that turn `base` into `target`, from the byte `*offset` on, for as long as `runs`
 * stays within `limit` bytes. Moves `*offset` on; it is PANEL_PICTURE_BYTES when all is said.
 */
void dw_panel_encode_runs(const DwPanelPicture *base, const DwPanelPicture *target, size_t *offset,
                          size_t limit, GByteArray *runs);
