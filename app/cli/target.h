/* The board that a subcommand talks to: its options, its messages, and patience with its cable. */
#pragma once

#include "cli/options.h"
#include "cli/sign_options.h"
#include "devices/device.h"
#include "virtual/board.h"

typedef struct {
    DwSignOptions given;
    int64_t patience_ms;
    bool stream;
    bool fits_messages;
    /* A port that has not worked yet is waited for too, with no end. */
    bool waits_forever;

    /* As the options describe it; with no port, its twin stands in. */
    DwSign sign;
    DwDevice *device;
    bool has_worked;
    bool said_unconfirmed;
    const char *said_remark;
    const char *said_obstacle;
} DwTarget;

/* Start with {0}. */
void dw_target_add_options(DwTarget *target, DwOptions *options);
/* The same for a board that takes only batches. */
void dw_target_add_line_options(DwTarget *target, DwOptions *options);
/* Whether a port is named, before or after the check. */
bool dw_target_has_port(const DwTarget *target);
/* Reads the sign from the options, and a WLED's size from itself. */
bool dw_target_check(DwTarget *target, GError **error);
/* Makes the device for pictures of this raster. Nothing is opened until there is something to send.
 */
bool dw_target_prepare(DwTarget *target, DwRaster picture, GError **error);
DwDeviceFlags dw_target_flags(const DwTarget *target);
/* It is lent; NULL unless the prepared board is a virtual one. */
DwVirtualBoard *dw_target_virtual_board(const DwTarget *target);
void dw_target_clear(DwTarget *target);

bool dw_target_send(DwTarget *target, DwContent *content, GError **error);
/* It needs neither dw_target_check() nor dw_target_prepare(). */
bool dw_target_send_batch(DwTarget *target, DwRequestBatch *batch, GError **error);
bool dw_target_set_display_mode(DwTarget *target, const DwDocument *document, GError **error);
/* Keeps the board going for this long, or with DW_NEVER until interrupted. */
bool dw_target_play(DwTarget *target, int64_t ms, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DwTarget, dw_target_clear)
