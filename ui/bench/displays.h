/* The Bench page's part for the LCD, the digits and the LEDs. */
#pragma once

#include "bench/part.h"

#define DW_TYPE_DISPLAYS (dw_displays_get_type())
G_DECLARE_FINAL_TYPE(DwDisplays, dw_displays, DW, DISPLAYS, GtkBox)

void dw_displays_attach(DwDisplays *self, GSettings *settings);
/* For all three. */
DwRequestBatch *dw_displays_batch(DwDisplays *self, GError **error);
void dw_displays_export(DwDisplays *self);
