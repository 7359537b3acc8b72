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
} DwGuest;

typedef struct DwGuests DwGuests;

/* Works on the thread's own main context. `certificate` may be NULL. */
DwGuests *dw_guests_new(SoupServer *server, GSocket *socket, GTlsCertificate *certificate,
                        int idle_ms);
/* Cuts all off. */
void dw_guests_free(DwGuests *guests);
/* Cuts off the idle, and those whose account is not as it was. */
void dw_guests_sweep(DwGuests *guests, GHashTable *accounts);
/* "Name (address)" for those who are signed in, each once. */
GStrv dw_guests_describe(const DwGuests *guests);

DwGuest *dw_guest_of(SoupServerMessage *message);
void dw_guest_renew(DwGuest *guest);
/* Whether it was cut off, or has hung up. */
bool dw_guest_is_gone(const DwGuest *guest);
