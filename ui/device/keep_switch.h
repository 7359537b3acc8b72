/* "Keep playing after I close this", with what that means just now. */
#pragma once

#include "device/board.h"
#include "widgets/helpers.h"

#define DW_TYPE_KEEP_SWITCH (dw_keep_switch_get_type())
G_DECLARE_FINAL_TYPE(DwKeepSwitch, dw_keep_switch, DW, KEEP_SWITCH, GtkBox)

void dw_keep_switch_attach(DwKeepSwitch *self, DwBoard *board);
