/* Shows how the chain of LEDs runs through a matrix's tiles. */
#pragma once

#include "signs/sign.h"

#include <gtk/gtk.h>

#define DW_TYPE_WIRING_DIAGRAM (dw_wiring_diagram_get_type())
G_DECLARE_FINAL_TYPE(DwWiringDiagram, dw_wiring_diagram, DW, WIRING_DIAGRAM, GtkDrawingArea)

void dw_wiring_diagram_show(DwWiringDiagram *self, const DwSign *sign);
