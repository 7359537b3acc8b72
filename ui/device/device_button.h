/* The header's button that shows the board and its state, and opens its dialog. */
#pragma once

#include "device/board.h"
#include "widgets/helpers.h"

#define DW_TYPE_DEVICE_BUTTON (dw_device_button_get_type())
G_DECLARE_FINAL_TYPE(DwDeviceButton, dw_device_button, DW, DEVICE_BUTTON, GtkButton)

void dw_device_button_attach(DwDeviceButton *self, DwBoard *board, DwEditor *editor,
                             GSettings *settings);
