/* Runs a device on a thread, for a main loop. Of the contents that wait, the newest wins. */
#pragma once

#include "devices/device.h"

typedef enum {
    DW_SENDER_IDLE,
    DW_SENDER_SENDING,
    DW_SENDER_DELIVERED,
    /* Failed, or hidden by another sender, and trying again by itself. */
    DW_SENDER_RETRYING,
    /* The last request was refused. What the board had before goes on. */
    DW_SENDER_FAILED,
} DwSenderPhase;

typedef struct {
    DwSenderPhase phase;
    /* What is attached, what went wrong, and what to know about the content. Each may be NULL. */
    char *board;
    char *message;
    const char *remark;

    bool is_confirmed;
    bool is_streaming;
    /* What the board is known to have been given, with its mode; or NULL. */
    DwContent *shown;
    /* As DwConnection has it. */
    DwSign told;
    /* Installing the firmware may mend what went wrong. */
    bool lacks_firmware;
    /* None of its messages is due. */
    bool is_dark;
} DwSenderState;

#define DW_TYPE_SENDER (dw_sender_get_type())
G_DECLARE_FINAL_TYPE(DwSender, dw_sender, DW, SENDER, GObject)

/* It emits "changed", on the main context, whenever its state does. */
DwSender *dw_sender_new(void);
/* Breaks off what is under way, and lets go of the port. The arguments are as for dw_device_new().
 */
void dw_sender_configure(DwSender *self, const DwSign *sign, DwEndpoint *endpoint,
                         DwDeviceFlags flags);
void dw_sender_send(DwSender *self, DwContent *content);
void dw_sender_send_batch(DwSender *self, DwRequestBatch *batch);
/* These three follow any content that waits, and keep the port open. */
void dw_sender_set_display_mode(DwSender *self, const DwDisplayMode *display_mode);
void dw_sender_set_sign(DwSender *self, const DwSign *sign);
void dw_sender_set_values(DwSender *self, DwValues *values);

/* The sender's own, which changes just before "changed". */
const DwSenderState *dw_sender_state(DwSender *self);
