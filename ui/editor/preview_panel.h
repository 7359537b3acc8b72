/* The document as it will play, beside what the board shows; and the mode. */
#pragma once

#include "device/board.h"
#include "session/editor.h"
#include "widgets/helpers.h"

#define DW_TYPE_PREVIEW_PANEL (dw_preview_panel_get_type())
G_DECLARE_FINAL_TYPE(DwPreviewPanel, dw_preview_panel, DW, PREVIEW_PANEL, GtkBox)

void dw_preview_panel_attach(DwPreviewPanel *self, DwEditor *editor, DwBoard *board,
                             GSettings *settings);
