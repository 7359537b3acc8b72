/* Where the dots lie in the canvas widget, and how they are painted there. */
#pragma once

#include "editor/tools.h"
#include "widgets/helpers.h"

typedef struct {
    int pitch;
    /* The corner of dot 0,0 in the widget. */
    int left;
    int top;
    /* The dots that show. */
    DwBox visible;
} DwViewport;

DwViewport dw_viewport_of(GtkWidget *widget, const DwSession *session);
DwPoint dw_viewport_dot_at(const DwViewport *viewport, double x, double y);
/* Keeps the dot at x,y in the widget where it is. */
void dw_viewport_zoom(GtkWidget *widget, DwSession *session, int steps, double x, double y);
void dw_viewport_pan(DwSession *session, double right_dots, double down_dots);

/* Dots, onion skin, selection, mirror axes and rulers. `look` is the caller's cache. */
void dw_viewport_paint(GtkSnapshot *snapshot, GtkWidget *widget, const DwSession *session,
                       DwLook **look);
/* Frames the dots that the brush would cover, and names the place. */
void dw_viewport_paint_cursor(GtkSnapshot *snapshot, GtkWidget *widget, const DwSession *session,
                              DwPoint cursor, int brush);
