/*
 * A board, and what it should be showing. It connects when needed, and after a failure
 * dw_device_poll() connects again and restores the content. Calls block.
 */
#pragma once

#include "devices/request_batch.h"
#include "link/endpoint.h"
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
    DwContent *shown;
    /* As DwConnection has them. */
    const char *obstacle;
    DwSign told;
} DwDeviceStatus;

typedef enum {
    /* Play from here what is too long for the board's memory. */
    DW_DEVICE_MAY_STREAM = 1 << 0,
    /* Bring these to the board's size. Otherwise a board of another size refuses them. */
    DW_DEVICE_FITS_MESSAGES = 1 << 1,
    DW_DEVICE_FITS_FRAMES = 1 << 2,
} DwDeviceFlags;

/* The endpoint stands for the sign's port. The device takes references to it and to `cancellable`,
 * which may be NULL. */
DwDevice *dw_device_new(const DwSign *sign, DwEndpoint *endpoint, DwDeviceFlags flags,
                        GCancellable *cancellable);
void dw_device_free(DwDevice *device);

/* These two lend. */
DwEndpoint *dw_device_endpoint(const DwDevice *device);
const DwSign *dw_device_sign(const DwDevice *device);
DwDeviceStatus dw_device_status(const DwDevice *device);

/* After a refusal the board has what it had before, and polling keeps that going. */
bool dw_device_send(DwDevice *device, DwContent *content, GError **error);
/* It takes the place of the content, and needs no polling once it has arrived. */
bool dw_device_send_batch(DwDevice *device, DwRequestBatch *batch, GError **error);
bool dw_device_set_display_mode(DwDevice *device, const DwDisplayMode *display_mode,
                                GError **error);
/* For a sign on the same line. It takes effect at the next dw_device_poll(), on the open port. */
void dw_device_set_sign(DwDevice *device, const DwSign *sign);
/* In place of those that the content was made with, from the next dw_device_poll() on. */
void dw_device_set_values(DwDevice *device, DwValues *values);

/* Does what is due, and tells in how many microseconds to call again, or DW_NEVER. */
bool dw_device_poll(DwDevice *device, int64_t *wait_us, GError **error);
/* Polls the device for this long by its port's clock, and counts `*ms` down. It returns early
 * when there is a new remark or obstacle. */
bool dw_device_play(DwDevice *device, int64_t *ms, GError **error);
/* Lets go of the port, unless a stream needs it. */
void dw_device_release(DwDevice *device);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwDevice, dw_device_free)
