/* Each sign's virtual twin: the board that stands in for it while it has no port. */
#pragma once

#include "virtual/board.h"

/* The board that a port's name asks for; NULL for a real port or a wrong name. */
const DwVirtualKind *dw_virtual_kind_at(const char *port);
/* The port of the virtual board that has this name. Nobody frees it. */
const char *dw_virtual_port_named(const char *board);
/* Fills in what its port and protocol leave no doubt of: the kind of a matrix, and an address's
 * scheme. */
void dw_sign_settle(DwSign *sign);
/*
 * The sign with the port to open for a picture of this raster: its own, or its twin's. A virtual
 * matrix whose name gives no size takes the sign's layout.
 */
DwSign dw_sign_plug_in(const DwSign *sign, DwRaster picture);
