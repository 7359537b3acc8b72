/* The board that a subcommand talks to: its options, its messages, and patience with its cable. */
#pragma once

#include "cli/options.h"
#include "devices/device.h"

typedef struct {
    const char *port;
    const char *protocol;
    int64_t baud;
    int64_t brightness;
    int64_t patience_ms;
    int corner;
    int order;
    bool serpentine;
    bool stream;
    bool fits_messages;
    /* A port that has not worked yet is waited for too, with no end. */
    bool waits_forever;
    /* The virtual board that stands in when no port is named. */
    const char *stand_in;

    DwDeviceSettings settings;
    DwDevice *device;
    bool has_worked;
    bool said_unconfirmed;
    const char *said_remark;
} DwTarget;

/* Also sets `target` to its defaults. */
void dw_target_add_options(DwTarget *target, DwOptions *options);
/* The same for a board that takes only batches. */
void dw_target_add_line_options(DwTarget *target, DwOptions *options);
/* Checks the options. Nothing is opened until there is something to send. `document` may be NULL.
 */
bool dw_target_prepare(DwTarget *target, const DwDocument *document, GError **error);
void dw_target_clear(DwTarget *target);

bool dw_target_send(DwTarget *target, const DwDocument *document, GError **error);
/* It needs no dw_target_prepare(). */
bool dw_target_send_batch(DwTarget *target, DwRequestBatch *batch, GError **error);
bool dw_target_set_display_mode(DwTarget *target, const DwDocument *document, GError **error);
/* Keeps the board going for this long, or with DW_NEVER until interrupted. */
bool dw_target_play(DwTarget *target, int64_t ms, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DwTarget, dw_target_clear)
