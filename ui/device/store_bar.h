/* Below a sign's state: storing on it, how full that would make it, and the offer of its firmware.
 */
#pragma once

#include "device/board.h"

#include <gtk/gtk.h>

#define DW_TYPE_STORE_BAR (dw_store_bar_get_type())
G_DECLARE_FINAL_TYPE(DwStoreBar, dw_store_bar, DW, STORE_BAR, GtkBox)

void dw_store_bar_attach(DwStoreBar *self, DwBoard *board, DwEditor *editor);
