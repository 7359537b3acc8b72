#include "link/port.h"

/* 8N1 */
#define BITS_PER_BYTE 10

void dw_port_init(DwPort *port, const DwPortClass *class, const char *name,
                  GCancellable *cancellable)
{
    *port = (DwPort){
        .class = class,
        .name = g_filename_display_name(name),
        .cancellable = cancellable ? g_object_ref(cancellable) : g_cancellable_new(),
    };
}

void dw_port_free(DwPort *port)
{
    g_free(port->name);
    g_object_unref(port->cancellable);
    port->class->free(port);
}

int64_t dw_port_now(DwPort *port)
{
    return port->class->now(port);
}

int64_t dw_port_line_time(const DwPort *port, size_t bytes)
{
    return ((int64_t)bytes * BITS_PER_BYTE * G_USEC_PER_SEC + port->baud - 1) / port->baud;
}

bool dw_port_set_baud(DwPort *port, int baud, GError **error)
{
    if (baud == port->baud)
        return true;
    if (!dw_port_wait_until(port, port->idle_at, error) ||
        !port->class->set_baud(port, baud, error))
        return false;
    port->baud = baud;
    return true;
}

bool dw_port_write(DwPort *port, const uint8_t *data, size_t size, GError **error)
{
    int64_t now = dw_port_now(port);

    port->idle_at = MAX(port->idle_at, now) + dw_port_line_time(port, size);
    return port->class->write(port, data, size, error);
}

gssize dw_port_read(DwPort *port, uint8_t *data, size_t size, int64_t deadline, GError **error)
{
    if (g_cancellable_set_error_if_cancelled(port->cancellable, error))
        return -1;
    return port->class->read(port, data, size, deadline, error);
}

bool dw_port_wait_until(DwPort *port, int64_t deadline, GError **error)
{
    uint8_t unwanted[256];

    while (dw_port_now(port) < deadline)
        if (dw_port_read(port, unwanted, sizeof unwanted, deadline, error) < 0)
            return false;
    return true;
}
