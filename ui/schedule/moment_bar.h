/* The day and time that the preview shows. It is there only for messages that depend on them. */
#pragma once

#include "session/editor.h"
#include "widgets/helpers.h"

#define DW_TYPE_MOMENT_BAR (dw_moment_bar_get_type())
G_DECLARE_FINAL_TYPE(DwMomentBar, dw_moment_bar, DW, MOMENT_BAR, GtkBox)

void dw_moment_bar_attach(DwMomentBar *self, DwEditor *editor);
