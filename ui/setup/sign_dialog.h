/* The chosen sign's settings. Each change that makes sense is saved, and takes effect, at once. */
#pragma once

#include "device/board.h"

#include <adwaita.h>

#define DW_TYPE_SIGN_DIALOG (dw_sign_dialog_get_type())
G_DECLARE_FINAL_TYPE(DwSignDialog, dw_sign_dialog, DW, SIGN_DIALOG, AdwWindow)

void dw_sign_dialog_show(GtkWindow *parent, DwBoard *board, DwEditor *editor);
