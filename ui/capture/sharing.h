/* The viewing server's switch, its address, and who is watching. */
#pragma once

#include "capture/watch.h"
#include "widgets/helpers.h"

#define DW_TYPE_SHARING (dw_sharing_get_type())
G_DECLARE_FINAL_TYPE(DwSharing, dw_sharing, DW, SHARING, GtkBox)

void dw_sharing_attach(DwSharing *self, DwWatch *watch, GSettings *settings);
