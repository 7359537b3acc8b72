/* Where the server listens. */
#pragma once

#include "base/base.h"

/* ADDRESS:PORT, with brackets round an IPv6 address. With only a port, the address is loopback. */
GInetSocketAddress *dw_address_parse(const char *text, GError **error);
/* Passwords may not cross a network in the clear. */
bool dw_address_needs_tls(GInetSocketAddress *address);
GSocket *dw_address_listen(GInetSocketAddress *address, GError **error);
/* For a socket that listens everywhere, it names an address that other devices can reach. */
char *dw_address_url(GSocket *socket, bool has_tls);
