/* The server's connections. libsoup limits neither their number nor their idling, so we accept
 * them. */
#pragma once

#include "base/base.h"

#include <libsoup/soup.h>

#define DW_MAX_CONNECTIONS 128
#define DW_IDLE_MS 20000

typedef struct {
    GSocketConnection *connection;
    char *address;
    int idle_ms;
    /* It is cut off at this time, unless it gets on. */
    int64_t deadline;
    bool is_cut_off;
    /* Whom it last signed in as, and that account's hash then; or NULL. */
    char *name;
    char *hash;
} DwClientConnection;

typedef struct DwConnections DwConnections;

/* Works on the thread's own main context. `certificate` may be NULL. */
DwConnections *dw_connections_new(SoupServer *server, GSocket *socket, GTlsCertificate *certificate,
                                  int idle_ms);
/* Cuts all off. */
void dw_connections_free(DwConnections *connections);
/* Cuts off the idle, and those whose account is not as it was. */
void dw_connections_sweep(DwConnections *connections, GHashTable *accounts);
/* "Name (address)" for those who are signed in, each once. */
GStrv dw_connections_describe(const DwConnections *connections);

DwClientConnection *dw_client_connection_of(SoupServerMessage *message);
void dw_client_connection_renew(DwClientConnection *client);
/* Whether it was cut off, or has hung up. */
bool dw_client_connection_is_gone(const DwClientConnection *client);
