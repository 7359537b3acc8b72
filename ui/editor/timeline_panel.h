/* The strip of frames, with its buttons and the duration. */
#pragma once

#include "session/editor.h"
#include "widgets/helpers.h"

#define DW_TYPE_TIMELINE_PANEL (dw_timeline_panel_get_type())
G_DECLARE_FINAL_TYPE(DwTimelinePanel, dw_timeline_panel, DW, TIMELINE_PANEL, GtkBox)

void dw_timeline_panel_attach(DwTimelinePanel *self, DwEditor *editor);
