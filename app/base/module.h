/* Parts that are loaded on demand, since their libraries would slow every start of both programs.
 */
#pragma once

#include "base/base.h"

/* From any thread. The table `dw_NAME_module` of the module NAME; or NULL, with the cause in
 * `why_not`, which the caller frees. */
gconstpointer dw_module_load(const char *name, char **why_not);
