/* Pauses and scrubs a preview, and says how long its pass is. */
#pragma once

#include "widgets/led_view.h"

#define DW_TYPE_TRANSPORT (dw_transport_get_type())
G_DECLARE_FINAL_TYPE(DwTransport, dw_transport, DW, TRANSPORT, GtkBox)

void dw_transport_attach(DwTransport *self, DwLedView *view);
/* 0 if the content stands still, and negative if there is none. */
void dw_transport_set_length(DwTransport *self, int64_t pass_ms);
