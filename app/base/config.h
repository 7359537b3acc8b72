/* The user's folder of settings, which the window and the command line may both be changing. */
#pragma once

#include "base/base.h"

/* A file's path there; with NULL, the folder's. The caller frees it. */
char *dw_config_path(const char *name);
/* A name for anything, such as a sign or a path, in a folder of what must outlast a restart. The
 * caller frees it. */
char *dw_state_path(const char *folder, const char *thing);

/* A descriptor, or -1. */
typedef int DwConfigLock;

/* Makes the folder if need be, and waits until no other program is changing it. */
DwConfigLock dw_config_lock(GError **error);
void dw_config_unlock(DwConfigLock lock);

G_DEFINE_AUTO_CLEANUP_FREE_FUNC(DwConfigLock, dw_config_unlock, -1)
