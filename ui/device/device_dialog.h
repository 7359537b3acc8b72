/* Choosing the port and protocol, wiring and mode. */
#pragma once

#include "device/board.h"
#include "widgets/helpers.h"

#define DW_TYPE_DEVICE_DIALOG (dw_device_dialog_get_type())
G_DECLARE_FINAL_TYPE(DwDeviceDialog, dw_device_dialog, DW, DEVICE_DIALOG, AdwWindow)

void dw_device_dialog_show(GtkWindow *parent, DwBoard *board, DwEditor *editor,
                           GSettings *settings);
