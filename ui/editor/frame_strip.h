/* Thumbnails of the frames, to click and to drag. Only those in view are drawn. */
#pragma once

#include "session/editor.h"
#include "widgets/helpers.h"

#define DW_TYPE_FRAME_STRIP (dw_frame_strip_get_type())
G_DECLARE_FINAL_TYPE(DwFrameStrip, dw_frame_strip, DW, FRAME_STRIP, GtkWidget)

/* The strip keeps the adjustment up to date. */
void dw_frame_strip_attach(DwFrameStrip *self, DwEditor *editor, GtkAdjustment *adjustment);
