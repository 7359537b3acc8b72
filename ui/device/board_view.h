/* What a virtual board's LEDs show, read from its model. */
#pragma once

#include "device/board.h"
#include "widgets/helpers.h"

#define DW_TYPE_BOARD_VIEW (dw_board_view_get_type())
G_DECLARE_FINAL_TYPE(DwBoardView, dw_board_view, DW, BOARD_VIEW, GtkBox)

/* It keeps `status` up to date too, which may stand elsewhere. */
void dw_board_view_attach(DwBoardView *self, DwBoard *board, GtkLabel *status);
