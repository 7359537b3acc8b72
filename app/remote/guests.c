#include "remote/guests.h"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>

#define GUEST_KEY "dw-guest"
/* A viewer who stops reading holds no more than this, and finds few old frames on going on. */
#define SEND_BUFFER_BYTES 32768

struct DwGuests {
    SoupServer *server;
    GTlsCertificate *certificate;
    int idle_ms;
    GSource *listening;
    /* Of the guests' addresses, the oldest first. Each owns its DwGuest, and messages share it. */
    GPtrArray *addresses;
};

static DwGuest *guest_at(const DwGuests *guests, guint index)
{
    return g_object_get_data(guests->addresses->pdata[index], GUEST_KEY);
}

DwGuest *dw_guest_of(SoupServerMessage *message)
{
    return g_object_get_data(G_OBJECT(soup_server_message_get_remote_address(message)), GUEST_KEY);
}

void dw_guest_renew(DwGuest *guest)
{
    guest->deadline = g_get_monotonic_time() + guest->idle_ms * (int64_t)1000;
}

static bool is_closed(const DwGuest *guest)
{
    return guest->is_cut_off || g_io_stream_is_closed(G_IO_STREAM(guest->connection));
}

bool dw_guest_is_gone(const DwGuest *guest)
{
    struct pollfd polled = {g_socket_get_fd(g_socket_connection_get_socket(guest->connection)),
                            POLLRDHUP, 0};

    return is_closed(guest) || poll(&polled, 1, 0) > 0;
}

static void guest_free(gpointer data)
{
    DwGuest *guest = data;

    g_object_unref(guest->connection);
    g_free(guest->address);
    g_free(guest->name);
    g_free(guest->hash);
    g_free(guest);
}

/* libsoup then meets an error at its next step, and clears up by itself. */
static void cut_off(DwGuests *guests, guint index)
{
    DwGuest *guest = guest_at(guests, index);

    if (!is_closed(guest))
        g_socket_shutdown(g_socket_connection_get_socket(guest->connection), TRUE, TRUE, NULL);
    guest->is_cut_off = true;
    g_ptr_array_remove_index(guests->addresses, index);
}

void dw_guests_sweep(DwGuests *guests, GHashTable *accounts)
{
    for (guint i = guests->addresses->len; i-- > 0;) {
        const DwGuest *guest = guest_at(guests, i);
        if (is_closed(guest) || g_get_monotonic_time() > guest->deadline ||
            (accounts && guest->name &&
             g_strcmp0(guest->hash, g_hash_table_lookup(accounts, guest->name)) != 0))
            cut_off(guests, i);
    }
}

/* Strangers cannot fill the house: the oldest of them makes way. */
static bool make_room(DwGuests *guests)
{
    dw_guests_sweep(guests, NULL);
    for (guint i = 0; guests->addresses->len >= DW_MAX_CONNECTIONS && i < guests->addresses->len;
         i++)
        if (!guest_at(guests, i)->name)
            cut_off(guests, i);
    return guests->addresses->len < DW_MAX_CONNECTIONS;
}

static gboolean accept_guest(GSocket *listening, GIOCondition condition, gpointer data)
{
    DwGuests *guests = data;
    g_autoptr(GSocket) socket = g_socket_accept(listening, NULL, NULL);
    g_autoptr(GSocketAddress) local = socket ? g_socket_get_local_address(socket, NULL) : NULL;
    g_autoptr(GSocketAddress) remote = local ? g_socket_get_remote_address(socket, NULL) : NULL;

    if (!remote || !make_room(guests))
        return G_SOURCE_CONTINUE;

    /* The socket owns `remote`, so the guest needs an address object of its own. */
    GInetAddress *host = g_inet_socket_address_get_address(G_INET_SOCKET_ADDRESS(remote));
    GSocketAddress *address = g_inet_socket_address_new(
        host, g_inet_socket_address_get_port(G_INET_SOCKET_ADDRESS(remote)));
    DwGuest *guest = g_new(DwGuest, 1);
    *guest = (DwGuest){g_socket_connection_factory_create_connection(socket),
                       g_inet_address_to_string(host), .idle_ms = guests->idle_ms};
    dw_guest_renew(guest);
    g_object_set_data_full(G_OBJECT(address), GUEST_KEY, guest, guest_free);
    g_ptr_array_add(guests->addresses, address);

    g_socket_set_option(socket, SOL_SOCKET, SO_SNDBUF, SEND_BUFFER_BYTES, NULL);
    g_socket_set_option(socket, IPPROTO_TCP, TCP_NODELAY, 1, NULL);
    g_autoptr(GIOStream) stream =
        guests->certificate
            ? g_tls_server_connection_new(G_IO_STREAM(guest->connection), guests->certificate, NULL)
            : G_IO_STREAM(g_object_ref(guest->connection));
    if (stream)
        soup_server_accept_iostream(guests->server, stream, local, address, NULL);
    return G_SOURCE_CONTINUE;
}

DwGuests *dw_guests_new(SoupServer *server, GSocket *socket, GTlsCertificate *certificate,
                        int idle_ms)
{
    DwGuests *guests = g_new(DwGuests, 1);

    *guests =
        (DwGuests){server, certificate, idle_ms, g_socket_create_source(socket, G_IO_IN, NULL),
                   g_ptr_array_new_with_free_func(g_object_unref)};
    g_source_set_callback(guests->listening, G_SOURCE_FUNC(accept_guest), guests, NULL);
    g_source_attach(guests->listening, g_main_context_get_thread_default());
    return guests;
}

void dw_guests_free(DwGuests *guests)
{
    g_source_destroy(guests->listening);
    g_source_unref(guests->listening);
    while (guests->addresses->len > 0)
        cut_off(guests, 0);
    g_ptr_array_unref(guests->addresses);
    g_free(guests);
}

GStrv dw_guests_describe(const DwGuests *guests)
{
    GPtrArray *lines = g_ptr_array_new();

    for (guint i = 0; i < guests->addresses->len; i++) {
        const DwGuest *guest = guest_at(guests, i);
        g_autofree char *line =
            guest->name ? g_strdup_printf("%s (%s)", guest->name, guest->address) : NULL;
        if (line && !g_ptr_array_find_with_equal_func(lines, line, g_str_equal, NULL))
            g_ptr_array_add(lines, g_steal_pointer(&line));
    }
    g_ptr_array_add(lines, NULL);
    return (GStrv)g_ptr_array_free(lines, FALSE);
}
