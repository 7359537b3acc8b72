#include "virtual/loopback.h"

#include "link/address.h"
#include "link/network_port.h"

#include <sys/socket.h>

#define TICK_MS 20
/* Several frames of the largest picture. */
#define RECEIVE_BUFFER (2 * 1024 * 1024)
/* So that a flood cannot keep the web server and the ticks from their turn. */
#define MOST_AT_ONCE 4096

struct DwLoopback {
    DwVirtualBoard *board;
    GMainContext *context;
    GSocket *udp;
    GObject *web;
    char *port;
    bool tick_is_due;
};

static GSocket *bind_socket(GSocketType type, GInetAddress *host, int port, GError **error)
{
    g_autoptr(GSocket) socket =
        g_socket_new(g_inet_address_get_family(host), type, G_SOCKET_PROTOCOL_DEFAULT, error);
    g_autoptr(GSocketAddress) address = g_inet_socket_address_new(host, port);

    return socket && g_socket_bind(socket, address, type == G_SOCKET_TYPE_STREAM, error) &&
                   (type != G_SOCKET_TYPE_STREAM || g_socket_listen(socket, error))
               ? g_steal_pointer(&socket)
               : NULL;
}

static void take_datagrams(DwLoopback *self)
{
    char bytes[UINT16_MAX];

    dw_virtual_board_advance(self->board, dw_virtual_board_wall_time(self->board));
    for (int i = 0; i < MOST_AT_ONCE; i++) {
        g_autoptr(GSocketAddress) from = NULL;
        gssize size = g_socket_receive_from(self->udp, &from, bytes, sizeof bytes, NULL, NULL);
        if (size < 0)
            return;

        g_autofree char *sender = g_inet_address_to_string(
            g_inet_socket_address_get_address(G_INET_SOCKET_ADDRESS(from)));
        dw_virtual_board_take_datagram(self->board, (uint8_t *)bytes, size,
                                       g_intern_string(sender));
    }
}

static void answer(gpointer data, const DwHttpRequest *request, DwHttpReply *reply)
{
    DwLoopback *self = data;

    /* They were sent first. */
    take_datagrams(self);
    dw_virtual_board_answer(self->board, request, reply);
}

/* DDP's port is fixed on a WLED, so each one that is simulated takes an address of its own. */
static GInetAddress *find_host(DwLoopback *self, GError **error)
{
    for (int last = 1; last < 255; last++) {
        g_autoptr(GInetAddress) host =
            g_inet_address_new_from_bytes((uint8_t[]){127, 0, 0, last}, G_SOCKET_FAMILY_IPV4);
        self->udp = bind_socket(G_SOCKET_TYPE_DATAGRAM, host,
                                dw_virtual_board_kind(self->board)->answer ? DW_DDP_PORT : 0,
                                last == 254 ? error : NULL);
        if (self->udp)
            return g_steal_pointer(&host);
    }
    return NULL;
}

static bool start_web(DwLoopback *self, GSocket *listener, GError **error)
{
    const DwHttpModule *http = dw_http(error);

    g_main_context_push_thread_default(self->context);
    self->web = http ? http->serve(listener, answer, self) : NULL;
    g_main_context_pop_thread_default(self->context);
    return self->web != NULL;
}

DwLoopback *dw_loopback_new(DwVirtualBoard *board, GInetSocketAddress *address, GError **error)
{
    const DwVirtualKind *kind = dw_virtual_board_kind(board);

    g_return_val_if_fail(kind->take_datagram, NULL);

    g_autoptr(DwLoopback) self = g_new0(DwLoopback, 1);
    int port = address ? g_inet_socket_address_get_port(address) : 0;
    self->board = dw_virtual_board_ref(board);
    self->context = g_main_context_new();

    g_autoptr(GInetAddress) host =
        address ? g_object_ref(g_inet_socket_address_get_address(address)) : find_host(self, error);
    if (address)
        self->udp =
            bind_socket(G_SOCKET_TYPE_DATAGRAM, host, kind->answer ? DW_DDP_PORT : port, error);

    g_autoptr(GSocket) listener =
        self->udp && kind->answer ? bind_socket(G_SOCKET_TYPE_STREAM, host, port, error) : NULL;
    if (!self->udp || (kind->answer && !(listener && start_web(self, listener, error))))
        return NULL;

    g_autoptr(GSocketAddress) bound =
        g_socket_get_local_address(listener ? listener : self->udp, NULL);
    g_autofree char *place = g_socket_connectable_to_string(G_SOCKET_CONNECTABLE(bound));
    self->port = g_strconcat(kind->name, DW_SCHEME_MARK, place, NULL);
    g_socket_set_blocking(self->udp, FALSE);
    g_socket_set_option(self->udp, SOL_SOCKET, SO_RCVBUF, RECEIVE_BUFFER, NULL);
    return g_steal_pointer(&self);
}

void dw_loopback_free(DwLoopback *self)
{
    g_clear_object(&self->web);
    g_clear_object(&self->udp);
    g_main_context_unref(self->context);
    dw_virtual_board_unref(self->board);
    g_free(self->port);
    g_free(self);
}

const char *dw_loopback_port(const DwLoopback *self)
{
    return self->port;
}

static gboolean on_readable(GSocket *socket, GIOCondition condition, gpointer self)
{
    take_datagrams(self);
    return G_SOURCE_CONTINUE;
}

static gboolean on_timer(gpointer self)
{
    ((DwLoopback *)self)->tick_is_due = true;
    return G_SOURCE_CONTINUE;
}

void dw_loopback_serve(DwLoopback *self, bool (*on_tick)(gpointer data, GError **error),
                       gpointer data, GCancellable *cancellable, GError **error)
{
    g_autoptr(GSource) readable = g_socket_create_source(self->udp, G_IO_IN, NULL);
    g_autoptr(GSource) timer = g_timeout_source_new(TICK_MS);

    dw_virtual_board_follow_wall(self->board);
    g_source_set_callback(readable, G_SOURCE_FUNC(on_readable), self, NULL);
    g_source_set_callback(timer, on_timer, self, NULL);
    g_source_attach(readable, self->context);
    g_source_attach(timer, self->context);
    g_main_context_push_thread_default(self->context);
    do {
        for (self->tick_is_due = false; !self->tick_is_due;)
            g_main_context_iteration(self->context, TRUE);
        take_datagrams(self);
    } while (!g_cancellable_set_error_if_cancelled(cancellable, error) && on_tick(data, error));
    g_main_context_pop_thread_default(self->context);
    g_source_destroy(readable);
    g_source_destroy(timer);
}
