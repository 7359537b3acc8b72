/* The times at which the sign's brightness changes. */
#pragma once

#include "session/editor.h"
#include "widgets/helpers.h"

#define DW_TYPE_DIMMING_LIST (dw_dimming_list_get_type())
G_DECLARE_FINAL_TYPE(DwDimmingList, dw_dimming_list, DW, DIMMING_LIST, GtkBox)

void dw_dimming_list_attach(DwDimmingList *self, DwEditor *editor);
