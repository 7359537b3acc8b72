/* --store and --startup. */
#pragma once

#include "cli/target.h"

/* The target has been prepared. Without `as_startup`, a user at a terminal is asked. */
bool dw_cli_store(DwTarget *target, const DwContent *content, bool as_startup, GError **error);
