/* The header's button that names the sign and its state, and switches between signs. */
#pragma once

#include "device/board.h"

#include <adwaita.h>

#define DW_TYPE_DEVICE_BUTTON (dw_device_button_get_type())
G_DECLARE_FINAL_TYPE(DwDeviceButton, dw_device_button, DW, DEVICE_BUTTON, AdwBin)

/* Its menu uses the window's "win.add-sign" and "win.set-up-sign". */
void dw_device_button_attach(DwDeviceButton *self, DwBoard *board);
