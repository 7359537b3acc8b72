/* The live values that a document's messages show. */
#pragma once

#include "player/value_row.h"
#include "session/editor.h"

#define DW_TYPE_VALUES_PANEL (dw_values_panel_get_type())
G_DECLARE_FINAL_TYPE(DwValuesPanel, dw_values_panel, DW, VALUES_PANEL, GtkBox)

GtkWidget *dw_values_panel_new(DwEditor *editor, DwBrokerLink *link);
