#include "link/endpoint.h"

#include "link/serial.h"

#define MOST_SCHEMES 8

struct DwEndpoint {
    const DwPortScheme *scheme;
    char *name;
    gpointer attached;
};

static DwPort *open_serial(gpointer attached, const char *name, GCancellable *cancellable,
                           GError **error)
{
    return dw_serial_open(name, cancellable, error);
}

static const DwPortScheme serial_scheme = {"", .open = open_serial};
static const DwPortScheme *schemes[MOST_SCHEMES] = {&serial_scheme};
static int scheme_count = 1;

void dw_port_scheme_add(const DwPortScheme *scheme)
{
    g_return_if_fail(scheme_count < MOST_SCHEMES && *scheme->prefix && scheme->open);

    schemes[scheme_count++] = scheme;
}

DwEndpoint *dw_endpoint_new_for(const DwPortScheme *scheme, const char *name, gpointer attached)
{
    DwEndpoint *endpoint = g_atomic_rc_box_new(DwEndpoint);

    *endpoint = (DwEndpoint){scheme, g_strdup(name), attached};
    return endpoint;
}

DwEndpoint *dw_endpoint_new(const char *name, GError **error)
{
    const DwPortScheme *scheme = &serial_scheme;

    g_return_val_if_fail(name, NULL);

    for (int i = 0; i < scheme_count; i++)
        if (g_str_has_prefix(name, schemes[i]->prefix))
            scheme = schemes[i];

    gpointer attached = scheme->attach ? scheme->attach(name, error) : NULL;
    return attached || !scheme->attach ? dw_endpoint_new_for(scheme, name, attached) : NULL;
}

DwEndpoint *dw_endpoint_ref(DwEndpoint *endpoint)
{
    return g_atomic_rc_box_acquire(endpoint);
}

static void endpoint_clear(gpointer data)
{
    DwEndpoint *endpoint = data;

    if (endpoint->scheme->detach)
        endpoint->scheme->detach(endpoint->attached);
    g_free(endpoint->name);
}

void dw_endpoint_unref(DwEndpoint *endpoint)
{
    g_atomic_rc_box_release_full(endpoint, endpoint_clear);
}

DwPort *dw_endpoint_open(DwEndpoint *endpoint, GCancellable *cancellable, GError **error)
{
    return endpoint->scheme->open(endpoint->attached, endpoint->name, cancellable, error);
}

bool dw_endpoint_is_in_process(const DwEndpoint *endpoint)
{
    return endpoint->scheme->is_in_process;
}

const char *dw_endpoint_name(const DwEndpoint *endpoint)
{
    return endpoint->name;
}

gpointer dw_endpoint_attached(const DwEndpoint *endpoint, const DwPortScheme *scheme)
{
    return endpoint->scheme == scheme ? endpoint->attached : NULL;
}
