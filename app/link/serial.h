/* Real serial ports and pseudo-terminals. */
#pragma once

#include "link/port.h"

/* Opens the port for us alone, as raw 8N1. Set a baud rate before use. */
DwPort *dw_serial_open(const char *path, GCancellable *cancellable, GError **error);

/* A pseudo-terminal for a simulated board. `path` gets the name that hosts open. */
DwPort *dw_serial_create_pseudo_terminal(char **path, GCancellable *cancellable, GError **error);
