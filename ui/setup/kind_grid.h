/* The kinds of sign, as pictures to choose from. */
#pragma once

#include "signs/sign.h"
#include "widgets/helpers.h"

/* `on_kind` gets `owner` and a DwSignKindId. */
void dw_kind_grid_fill(GtkGrid *grid, void (*on_kind)(gpointer owner, DwSignKindId kind),
                       gpointer owner);
