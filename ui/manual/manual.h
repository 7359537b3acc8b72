/* A window that shows the pages of docs/, which are built into the program. */
#pragma once

#include "widgets/helpers.h"

#define DW_TYPE_MANUAL (dw_manual_get_type())
G_DECLARE_FINAL_TYPE(DwManual, dw_manual, DW, MANUAL, AdwWindow)

void dw_manual_show(GtkWindow *parent);
