/* The estimated current, against the supply's rating. */
#pragma once

#include "device/sign_choice.h"
#include "session/editor.h"
#include "widgets/helpers.h"

#define DW_TYPE_CURRENT_PANEL (dw_current_panel_get_type())
G_DECLARE_FINAL_TYPE(DwCurrentPanel, dw_current_panel, DW, CURRENT_PANEL, GtkBox)

void dw_current_panel_attach(DwCurrentPanel *self, DwEditor *editor, DwSignChoice *signs,
                             GSettings *settings);
