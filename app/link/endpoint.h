/*
 * Where a board is plugged in. Its port can be opened again and again, from any thread. A name is a
 * serial device's path, unless it starts with the prefix of a scheme that the program has added.
 */
#pragma once

#include "link/port.h"

typedef struct {
    const char *prefix;
    /* Its boards are a part of this program: they cannot be unplugged, and need no watching. */
    bool is_in_process;
    /* May be NULL. It makes what lasts from one opening to the next, or fails for a wrong name. */
    gpointer (*attach)(const char *name, GError **error);
    GDestroyNotify detach;
    DwPort *(*open)(gpointer attached, const char *name, GCancellable *cancellable, GError **error);
} DwPortScheme;

typedef struct DwEndpoint DwEndpoint;

/* Before any thread starts. The scheme must last. */
void dw_port_scheme_add(const DwPortScheme *scheme);

/* Each gives the caller a reference. The second takes over `attached`, in place of attach(). */
DwEndpoint *dw_endpoint_new(const char *name, GError **error);
DwEndpoint *dw_endpoint_new_for(const DwPortScheme *scheme, const char *name, gpointer attached);
DwEndpoint *dw_endpoint_ref(DwEndpoint *endpoint);
void dw_endpoint_unref(DwEndpoint *endpoint);

/* The caller frees the port. */
DwPort *dw_endpoint_open(DwEndpoint *endpoint, GCancellable *cancellable, GError **error);
bool dw_endpoint_is_in_process(const DwEndpoint *endpoint);
/* These two lend. The second is NULL unless the endpoint is of this scheme. */
const char *dw_endpoint_name(const DwEndpoint *endpoint);
gpointer dw_endpoint_attached(const DwEndpoint *endpoint, const DwPortScheme *scheme);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwEndpoint, dw_endpoint_unref)
