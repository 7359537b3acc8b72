/*
 * A board, and what it should be showing. It connects when needed, and after a failure
 * dw_device_tend() connects again and restores the content. Calls block.
 */
#pragma once

#include "devices/parcel.h"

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

/* After a refusal the board has what it had before, and that is still tended. */
bool dw_device_send(DwDevice *device, const DwDocument *document, GError **error);
/* It takes the place of the content, and needs no tending once it has arrived. */
bool dw_device_send_parcel(DwDevice *device, DwParcel *parcel, GError **error);
bool dw_device_set_motion(DwDevice *device, const DwMotion *motion, GError **error);
/* It takes effect at the next dw_device_tend(), on the open port. */
void dw_device_set_wiring(DwDevice *device, const DwWiring *wiring);
/* Does what is due, and tells in how many microseconds to call again, or DW_NEVER. */
bool dw_device_tend(DwDevice *device, int64_t *wait_us, GError **error);
/* Tends the device for this long by its port's clock, and counts `*ms` down. */
bool dw_device_play(DwDevice *device, int64_t *ms, GError **error);
/* Lets go of the port, unless a stream needs it. */
void dw_device_rest(DwDevice *device);

/* Whether trying again later may help, as it does with a pulled cable. */
bool dw_device_error_may_pass(const GError *error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwDevice, dw_device_free)
