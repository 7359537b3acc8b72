/* A line with nothing at its end, in simulated time, for trying a one-way protocol unseen. */
#pragma once

#include "link/endpoint.h"

extern const DwPortScheme dw_null_scheme;
