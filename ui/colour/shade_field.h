/* All the shades of one hue: stronger to the right, and brighter upwards. */
#pragma once

#include "document/colour.h"

#include <gtk/gtk.h>

#define DW_TYPE_SHADE_FIELD (dw_shade_field_get_type())
G_DECLARE_FINAL_TYPE(DwShadeField, dw_shade_field, DW, SHADE_FIELD, GtkWidget)

/* Each from 0 to 1. */
typedef struct {
    float hue;
    float saturation;
    float value;
} DwHsv;

/* It emits "moved" when the pointer or the arrow keys choose another shade. */
void dw_shade_field_show(DwShadeField *self, DwHsv shade);
DwHsv dw_shade_field_shade(DwShadeField *self);
DwColour dw_hsv_colour(DwHsv shade);
