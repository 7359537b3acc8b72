/* How to connect a kind of module to its Arduino and its power supply: a picture, and a few words.
 */
#pragma once

#include "signs/sign.h"

#include <gtk/gtk.h>

#define DW_TYPE_HOOKUP_VIEW (dw_hookup_view_get_type())
G_DECLARE_FINAL_TYPE(DwHookupView, dw_hookup_view, DW, HOOKUP_VIEW, GtkBox)

/* For a sign on an Arduino. */
void dw_hookup_view_show(DwHookupView *self, const DwSign *sign);
