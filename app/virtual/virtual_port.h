/* Reaching a virtual board as a port, by a name such as "virtual:panel,fast". */
#pragma once

#include "link/address.h"
#include "link/endpoint.h"
#include "virtual/board.h"

#define DW_VIRTUAL_CAMERA DW_VIRTUAL_PREFIX "camera"

/* Each program adds it with dw_port_scheme_add(). */
extern const DwPortScheme dw_virtual_scheme;

bool dw_is_virtual_name(const char *name);
/* It is lent; NULL unless the endpoint is a virtual board. */
DwVirtualBoard *dw_virtual_board_at(const DwEndpoint *endpoint);
/* A paced port runs at the real line's speed. The caller frees it. */
DwPort *dw_virtual_port_new(DwVirtualBoard *board, const char *name, bool paced,
                            GCancellable *cancellable);
/* Serves the board on a port, in real time, until that fails or is cancelled. */
void dw_virtual_board_serve(DwVirtualBoard *board, DwPort *port,
                            bool (*on_tick)(gpointer data, GError **error), gpointer data,
                            GError **error);
