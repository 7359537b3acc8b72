/* The round-dot canvas: turns the pointer and the keys into drags of the current tool. */
#pragma once

#include "editor/viewport.h"
#include "session/editor.h"

#define DW_TYPE_CANVAS (dw_canvas_get_type())
G_DECLARE_FINAL_TYPE(DwCanvas, dw_canvas, DW, CANVAS, GtkWidget)

/* Its properties "tool" (a name), "text" and "end-colour" say what a drag does. After the signal
 * "text-placed" the drag stays open, and follows the text. */
void dw_canvas_attach(DwCanvas *self, DwEditor *editor);
/* Takes back a drag under way; false if there is none. */
bool dw_canvas_cancel(DwCanvas *self);
/* Ends a drag under way, and keeps what it did. */
void dw_canvas_finish(DwCanvas *self);
void dw_canvas_zoom(DwCanvas *self, int steps);
