/* Offers to fit a drawing to the chosen sign, while their sizes or colours differ. */
#pragma once

#include "session/editor.h"

#include <adwaita.h>

#define DW_TYPE_FIT_BAR (dw_fit_bar_get_type())
G_DECLARE_FINAL_TYPE(DwFitBar, dw_fit_bar, DW, FIT_BAR, AdwBin)

void dw_fit_bar_attach(DwFitBar *self, DwEditor *editor);
