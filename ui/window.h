/* One document, and its pages. */
#pragma once

#include "files/files.h"
#include "services.h"

#define DW_TYPE_WINDOW (dw_window_get_type())
G_DECLARE_FINAL_TYPE(DwWindow, dw_window, DW, WINDOW, AdwApplicationWindow)

DwWindow *dw_window_new(GtkApplication *application, DwServices *services);
DwFiles *dw_window_files(DwWindow *self);
DwEditor *dw_window_editor(DwWindow *self);
DwSignChoice *dw_window_signs(DwWindow *self);
/* Opens a copy of what the chosen sign's player has, if that is known. */
void dw_window_open_kept(DwWindow *self);
