/* The list of layers, the top one first. */
#pragma once

#include "session/editor.h"
#include "widgets/helpers.h"

#define DW_TYPE_LAYER_PANEL (dw_layer_panel_get_type())
G_DECLARE_FINAL_TYPE(DwLayerPanel, dw_layer_panel, DW, LAYER_PANEL, GtkBox)

void dw_layer_panel_attach(DwLayerPanel *self, DwEditor *editor);
