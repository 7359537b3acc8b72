/* From a host's name to its addresses. */
#pragma once

#include "base/base.h"

/* Those of IPv4 come first. The caller frees the list with g_resolver_free_addresses(). It blocks.
 */
GList *dw_resolve(const char *host, GCancellable *cancellable, GError **error);
