/* Runs a device on a thread, for a main loop. Of the requests that wait, the newest wins. */
#pragma once

#include "devices/device.h"

typedef enum {
    DW_SENDER_IDLE,
    DW_SENDER_SENDING,
    DW_SENDER_DELIVERED,
    /* Failed, and trying again by itself. */
    DW_SENDER_RETRYING,
    DW_SENDER_FAILED,
} DwSenderPhase;

typedef struct {
    DwSenderPhase phase;
    /* What is attached and what to know about it, or what went wrong. Either may be NULL. */
    char *board;
    char *message;
    bool is_confirmed;
    bool is_streaming;
} DwSenderState;

#define DW_TYPE_SENDER (dw_sender_get_type())
G_DECLARE_FINAL_TYPE(DwSender, dw_sender, DW, SENDER, GObject)

/* It emits "changed", on the main context, whenever its state does. */
DwSender *dw_sender_new(void);
/* Breaks off what is under way, and lets go of the port. A virtual board keeps its picture only
 * while its name stays. */
bool dw_sender_configure(DwSender *self, const DwDeviceSettings *settings, GError **error);
void dw_sender_send(DwSender *self, const DwDocument *document);
void dw_sender_send_parcel(DwSender *self, DwParcel *parcel);
void dw_sender_set_motion(DwSender *self, const DwDocument *document);

const DwSenderState *dw_sender_state(DwSender *self);
/* What a virtual board's LEDs show now; NULL for a real one. */
DwImage *dw_sender_look(DwSender *self);
