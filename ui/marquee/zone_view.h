/* Lies over the preview: shows the zones, chooses one at a click, and lets their edges be dragged.
 */
#pragma once

#include "session/editor.h"
#include "widgets/led_view.h"

#define DW_TYPE_ZONE_VIEW (dw_zone_view_get_type())
G_DECLARE_FINAL_TYPE(DwZoneView, dw_zone_view, DW, ZONE_VIEW, GtkWidget)

/* The preview has the same place and size. */
void dw_zone_view_attach(DwZoneView *self, DwEditor *editor, DwLedView *preview);
