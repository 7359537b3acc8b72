/* The names of ports that are no device's path. On the network they are SCHEME://HOST[:PORT]. */
#pragma once

#include "base/base.h"

#define DW_SCHEME_MARK "://"
#define DW_VIRTUAL_PREFIX "virtual:"
#define DW_HTTP_PORT 80
/* In place of a host, for E1.31. */
#define DW_MULTICAST_HOST "multicast"

typedef struct {
    /* In ASCII, and with no brackets. */
    char host[256];
    /* 0 for the protocol's own. */
    int port;
} DwNetworkAddress;

/* `name` may be NULL. */
bool dw_is_network_name(const char *name);
/* The scheme is not checked. The error is one of usage. */
bool dw_network_address_parse(const char *name, DwNetworkAddress *address, GError **error);
