/* The strip of frames, with its buttons and the duration. */
#pragma once

#include "session/editor.h"
#include "widgets/helpers.h"

#define DW_TYPE_TIMELINE (dw_timeline_get_type())
G_DECLARE_FINAL_TYPE(DwTimeline, dw_timeline, DW, TIMELINE, GtkBox)

void dw_timeline_attach(DwTimeline *self, DwEditor *editor);
