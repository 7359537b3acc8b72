/* A grid of buttons that Tab passes as one. The arrow keys move within it. */
#pragma once

#include <gtk/gtk.h>

#define DW_TYPE_CHOICE_GRID (dw_choice_grid_get_type())
G_DECLARE_DERIVABLE_TYPE(DwChoiceGrid, dw_choice_grid, DW, CHOICE_GRID, GtkGrid)

struct _DwChoiceGridClass {
    GtkGridClass parent;
};
