/* Devices that announce themselves by mDNS, as the Avahi daemon knows them. Calls block. */
#pragma once

#include "base/base.h"

typedef struct {
    /* The place of its type in the list that was asked for. */
    int type;
    /* Each is text that is fit to show, and that nobody frees. */
    const char *name;
    const char *host;
    const char *address;
    int port;
} DwService;

/* `types`, such as "_wled._tcp", ends with NULL. The caller frees the array, which is of DwService.
 */
GArray *dw_avahi_browse(const char *const *types, GCancellable *cancellable, GError **error);
/* For a name in ".local". NULL if Avahi is absent or does not know it. */
GInetAddress *dw_avahi_resolve(const char *host, GCancellable *cancellable);
