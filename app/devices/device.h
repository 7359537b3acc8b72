/*
 * A board, and what it should be showing. It connects when needed, and after a failure
 * dw_device_poll() connects again and restores the content. Calls block.
 */
#pragma once

#include "devices/request_batch.h"
#include "link/retry.h"

typedef struct DwDevice DwDevice;

typedef struct {
    /* All is NULL until something has arrived, and after a fault. */
    const DwDriver *driver;
    const char *board;
    const char *remark;
    /* The picture lasts only while we keep sending. */
    bool is_streaming;
    /* The device's own: what the board is known to have been given, or NULL. */
    const DwDocument *shown;
} DwDeviceStatus;

/* Fails only for a virtual board's name that is wrong. */
DwDevice *dw_device_new(const DwDeviceSettings *settings, GCancellable *cancellable,
                        GError **error);
void dw_device_free(DwDevice *device);
/* NULL unless the port is a virtual board. */
DwVirtualBoard *dw_device_virtual_board(DwDevice *device);
DwDeviceStatus dw_device_status(const DwDevice *device);

/* After a refusal the board has what it had before, and polling keeps that going. */
bool dw_device_send(DwDevice *device, const DwDocument *document, GError **error);
/* It takes the place of the content, and needs no polling once it has arrived. */
bool dw_device_send_batch(DwDevice *device, DwRequestBatch *batch, GError **error);
bool dw_device_set_display_mode(DwDevice *device, const DwDisplayMode *display_mode,
                                GError **error);
/* It takes effect at the next dw_device_poll(), on the open port. */
void dw_device_set_wiring(DwDevice *device, const DwMatrixSettings *wiring);
/* Does what is due, and tells in how many microseconds to call again, or DW_NEVER. */
bool dw_device_poll(DwDevice *device, int64_t *wait_us, GError **error);
/* Polls the device for this long by its port's clock, and counts `*ms` down. */
bool dw_device_play(DwDevice *device, int64_t *ms, GError **error);
/* Lets go of the port, unless a stream needs it. */
void dw_device_release(DwDevice *device);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwDevice, dw_device_free)
