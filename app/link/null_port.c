#include "link/null_port.h"

typedef struct {
    DwPort port;
    int64_t now;
} NullPort;

static bool null_set_baud(DwPort *port, int baud, GError **error)
{
    return true;
}

static bool null_write(DwPort *port, const uint8_t *data, size_t size, GError **error)
{
    return true;
}

static gssize null_read(DwPort *port, uint8_t *data, size_t size, int64_t deadline, GError **error)
{
    NullPort *self = (NullPort *)port;

    self->now = MAX(self->now, deadline);
    return 0;
}

static int64_t null_now(DwPort *port)
{
    return ((NullPort *)port)->now;
}

static bool null_send(DwPort *port, const DwDatagrams *datagrams, GError **error)
{
    return true;
}

static void null_free(DwPort *port)
{
    g_free(port);
}

static DwPort *null_open(gpointer attached, const char *name, GCancellable *cancellable,
                         GError **error)
{
    static const DwPortClass class = {null_set_baud, null_write, null_read,
                                      null_now,      null_free,  .send_datagrams = null_send};
    NullPort *self = g_new0(NullPort, 1);

    dw_port_init(&self->port, &class, name, NULL);

    return &self->port;
}

const DwPortScheme dw_null_scheme = {"null:", .is_in_process = true, .open = null_open};
