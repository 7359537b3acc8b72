/* Reaching a virtual board as a port, by a name such as "virtual:panel,fast". */
#pragma once

#include "link/port.h"
#include "virtual/board.h"

#define DW_VIRTUAL_PREFIX "virtual:"
#define DW_VIRTUAL_PANEL DW_VIRTUAL_PREFIX "panel"
#define DW_VIRTUAL_MARQUEE DW_VIRTUAL_PREFIX "marquee"
#define DW_VIRTUAL_CAMERA DW_VIRTUAL_PREFIX "camera"

/* The virtual board that fits a picture of this size best. */
const char *dw_virtual_name_for(int width, int height);
bool dw_is_virtual_name(const char *name);
/* A new board for the name; `paced` tells whether it should run at the real line's speed. */
DwVirtualBoard *dw_virtual_board_for_name(const char *name, bool *paced, GError **error);
DwPort *dw_virtual_port_new(DwVirtualBoard *board, const char *name, bool paced,
                            GCancellable *cancellable);
/* Serves the board on a port, in real time, until that fails or is cancelled. */
void dw_virtual_board_serve(DwVirtualBoard *board, DwPort *port,
                            bool (*on_tick)(gpointer data, GError **error), gpointer data,
                            GError **error);
