/* The settings of the current tool. */
#pragma once

#include "editor/canvas.h"

#define DW_TYPE_TOOL_OPTIONS (dw_tool_options_get_type())
G_DECLARE_FINAL_TYPE(DwToolOptions, dw_tool_options, DW, TOOL_OPTIONS, GtkBox)

void dw_tool_options_attach(DwToolOptions *self, DwEditor *editor, DwCanvas *canvas);
