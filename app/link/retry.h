/* The one rule for trying a line again, for the window, the command line and the recorder. */
#pragma once

#include "base/base.h"

#define DW_RETRY_MS 250

/* Whether trying again later may help, as it does with a pulled cable. `error` may be NULL. */
static inline bool dw_error_may_pass(const GError *error)
{
    return error && error->domain == DW_ERROR && error->code >= DW_ERROR_PORT_MISSING;
}
