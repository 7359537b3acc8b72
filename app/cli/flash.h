#pragma once

#include "cli/target.h"

void dw_cli_add_replace_option(DwOptions *options, bool *may_replace);
/* On a prepared target whose port is not open. `content` may be NULL. */
bool dw_cli_install(DwTarget *target, const DwContent *content, bool may_replace, GError **error);
