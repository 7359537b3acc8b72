/* The viewing server's accounts, port and certificate. */
#pragma once

#include "widgets/helpers.h"

#define DW_TYPE_ACCESS_DIALOG (dw_access_dialog_get_type())
G_DECLARE_FINAL_TYPE(DwAccessDialog, dw_access_dialog, DW, ACCESS_DIALOG, AdwWindow)

GtkWindow *dw_access_dialog_show(GtkWindow *parent, GSettings *settings);
