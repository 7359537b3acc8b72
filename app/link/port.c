#include "link/port.h"

#include "link/trace.h"

/* 8N1 */
#define BITS_PER_BYTE 10
#define DRAIN_GRACE_MS 2000

void dw_port_init(DwPort *port, const DwPortClass *class, const char *name,
                  GCancellable *cancellable)
{
    *port = (DwPort){
        .class = class,
        .name = g_filename_display_name(name),
        .traced_from = -1,
        .cancellable = cancellable ? g_object_ref(cancellable) : g_cancellable_new(),
    };
}

void dw_port_free(DwPort *port)
{
    if (port->traced_from >= 0)
        dw_trace_note(port, "closed");

    g_autofree char *name = port->name;
    g_autoptr(GCancellable) cancellable = port->cancellable;
    port->class->free(port);
}

int64_t dw_port_now(DwPort *port)
{
    return port->class->now(port);
}

int64_t dw_port_line_time(const DwPort *port, size_t bytes)
{
    return port->baud == 0
               ? 0
               : ((int64_t)bytes * BITS_PER_BYTE * G_USEC_PER_SEC + port->baud - 1) / port->baud;
}

bool dw_port_set_baud(DwPort *port, int baud, GError **error)
{
    if (baud == port->baud)
        return true;
    if (!dw_port_wait_until(port, port->idle_at, error) ||
        !port->class->set_baud(port, baud, error))
        return false;
    port->baud = baud;
    dw_trace_note(port, "%d baud", baud);
    return true;
}

bool dw_port_write(DwPort *port, const uint8_t *data, size_t size, GError **error)
{
    int64_t now = dw_port_now(port);

    port->idle_at = MAX(port->idle_at, now) + dw_port_line_time(port, size);
    dw_trace_bytes(port, DW_TRACE_SENT, data, size);
    return port->class->write(port, data, size, error);
}

gssize dw_port_read(DwPort *port, uint8_t *data, size_t size, int64_t deadline, GError **error)
{
    if (g_cancellable_set_error_if_cancelled(port->cancellable, error))
        return -1;
    gssize count = port->class->read(port, data, size, deadline, error);
    if (count > 0)
        dw_trace_bytes(port, DW_TRACE_RECEIVED, data, (size_t)count);
    return count;
}

bool dw_port_drain(DwPort *port, GError **error)
{
    int64_t limit = MAX(port->idle_at, dw_port_now(port)) + DW_MS(DRAIN_GRACE_MS);

    while (dw_port_wait_until(port, port->idle_at, error)) {
        size_t queued = port->class->queued ? port->class->queued(port) : 0;

        if (queued == 0)
            return true;
        if (dw_port_now(port) > limit)
            return dw_port_fail_stalled(port, error);
        port->idle_at = dw_port_now(port) + dw_port_line_time(port, queued);
    }
    return false;
}

bool dw_port_fail_stalled(const DwPort *port, GError **error)
{
    return dw_fail(error, DW_ERROR_PORT_LOST,
                   _("%s: the port takes no more data; unplug it and plug it in again"),
                   port->name);
}

bool dw_port_wait_until(DwPort *port, int64_t deadline, GError **error)
{
    uint8_t unwanted[256];

    while (dw_port_now(port) < deadline)
        if (dw_port_read(port, unwanted, sizeof unwanted, deadline, error) < 0)
            return false;
    return true;
}

bool dw_port_send_datagrams(DwPort *port, const DwDatagrams *datagrams, GError **error)
{
    g_return_val_if_fail(port->class->send_datagrams, false);

    for (guint i = 0; dw_trace_is_on() && i < dw_datagrams_count(datagrams); i++) {
        DwDatagram datagram;
        const uint8_t *bytes = dw_datagrams_get(datagrams, i, &datagram);
        dw_trace_note(port, "datagram of %zu bytes", datagram.size);
        dw_trace_bytes(port, DW_TRACE_SENT, bytes, datagram.size);
    }
    return port->class->send_datagrams(port, datagrams, error);
}

bool dw_port_request(DwPort *port, const DwHttpRequest *request, DwHttpReply *reply, GError **error)
{
    g_return_val_if_fail(port->class->request, false);

    bool is_answered = port->class->request(port, request, reply, port->cancellable, error);
    dw_trace_exchange(port, request, reply);
    return is_answered;
}
