/* "Store on the Sign", and the offer to start with it. */
#pragma once

#include "device/board.h"
#include "widgets/helpers.h"

/* For what the board's page shows. It tells the user the outcome by itself. */
void dw_store_page(GtkWindow *window, DwBoard *board);
