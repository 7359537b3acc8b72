/* A line with nothing at its end, in simulated time, for trying a one-way protocol unseen. */
#pragma once

#include "link/port.h"

/* The caller frees it. */
DwPort *dw_null_port_new(const char *name);
