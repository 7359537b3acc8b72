#include "remote/connections.h"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>

#define CONNECTION_KEY "dw-connection"
/* A viewer who stops reading holds no more than this, and finds few old frames on going on. */
#define SEND_BUFFER_BYTES 32768

struct DwConnections {
    SoupServer *server;
    GTlsCertificate *certificate;
    int idle_ms;
    GSource *listening;
    /* Of the connections' addresses, the oldest first. Each owns its DwClientConnection, and
     * messages share it. */
    GPtrArray *addresses;
};

static DwClientConnection *client_at(const DwConnections *connections, guint index)
{
    return g_object_get_data(connections->addresses->pdata[index], CONNECTION_KEY);
}

DwClientConnection *dw_client_connection_of(SoupServerMessage *message)
{
    return g_object_get_data(G_OBJECT(soup_server_message_get_remote_address(message)),
                             CONNECTION_KEY);
}

void dw_client_connection_renew(DwClientConnection *client)
{
    client->deadline = g_get_monotonic_time() + client->idle_ms * (int64_t)1000;
}

static bool is_closed(const DwClientConnection *client)
{
    return client->is_cut_off || g_io_stream_is_closed(G_IO_STREAM(client->connection));
}

bool dw_client_connection_is_gone(const DwClientConnection *client)
{
    struct pollfd polled = {g_socket_get_fd(g_socket_connection_get_socket(client->connection)),
                            POLLRDHUP, 0};

    return is_closed(client) || poll(&polled, 1, 0) > 0;
}

static void client_free(gpointer data)
{
    DwClientConnection *client = data;

    g_object_unref(client->connection);
    g_free(client->address);
    g_free(client->name);
    g_free(client->hash);
    g_free(client);
}

/* libsoup then meets an error at its next step, and clears up by itself. */
static void cut_off(DwConnections *connections, guint index)
{
    DwClientConnection *client = client_at(connections, index);

    if (!is_closed(client))
        g_socket_shutdown(g_socket_connection_get_socket(client->connection), TRUE, TRUE, NULL);
    client->is_cut_off = true;
    g_ptr_array_remove_index(connections->addresses, index);
}

void dw_connections_sweep(DwConnections *connections, GHashTable *accounts)
{
    for (guint i = connections->addresses->len; i-- > 0;) {
        const DwClientConnection *client = client_at(connections, i);
        if (is_closed(client) || g_get_monotonic_time() > client->deadline ||
            (accounts && client->name &&
             g_strcmp0(client->hash, g_hash_table_lookup(accounts, client->name)) != 0))
            cut_off(connections, i);
    }
}

/* Strangers cannot fill the house: the oldest of them makes way. */
static bool make_room(DwConnections *connections)
{
    dw_connections_sweep(connections, NULL);
    for (guint i = 0;
         connections->addresses->len >= DW_MAX_CONNECTIONS && i < connections->addresses->len; i++)
        if (!client_at(connections, i)->name)
            cut_off(connections, i);
    return connections->addresses->len < DW_MAX_CONNECTIONS;
}

static gboolean accept_client(GSocket *listening, GIOCondition condition, gpointer data)
{
    DwConnections *connections = data;
    g_autoptr(GSocket) socket = g_socket_accept(listening, NULL, NULL);
    g_autoptr(GSocketAddress) local = socket ? g_socket_get_local_address(socket, NULL) : NULL;
    g_autoptr(GSocketAddress) remote = local ? g_socket_get_remote_address(socket, NULL) : NULL;

    if (!remote || !make_room(connections))
        return G_SOURCE_CONTINUE;

    /* The socket owns `remote`, so the client needs an address object of its own. */
    GInetAddress *host = g_inet_socket_address_get_address(G_INET_SOCKET_ADDRESS(remote));
    GSocketAddress *address = g_inet_socket_address_new(
        host, g_inet_socket_address_get_port(G_INET_SOCKET_ADDRESS(remote)));
    DwClientConnection *client = g_new(DwClientConnection, 1);
    *client = (DwClientConnection){g_socket_connection_factory_create_connection(socket),
                                   g_inet_address_to_string(host), .idle_ms = connections->idle_ms};
    dw_client_connection_renew(client);
    g_object_set_data_full(G_OBJECT(address), CONNECTION_KEY, client, client_free);
    g_ptr_array_add(connections->addresses, address);

    g_socket_set_option(socket, SOL_SOCKET, SO_SNDBUF, SEND_BUFFER_BYTES, NULL);
    g_socket_set_option(socket, IPPROTO_TCP, TCP_NODELAY, 1, NULL);
    g_autoptr(GIOStream) stream = connections->certificate
                                      ? g_tls_server_connection_new(G_IO_STREAM(client->connection),
                                                                    connections->certificate, NULL)
                                      : G_IO_STREAM(g_object_ref(client->connection));
    if (stream)
        soup_server_accept_iostream(connections->server, stream, local, address, NULL);
    return G_SOURCE_CONTINUE;
}

DwConnections *dw_connections_new(SoupServer *server, GSocket *socket, GTlsCertificate *certificate,
                                  int idle_ms)
{
    DwConnections *connections = g_new(DwConnections, 1);

    *connections =
        (DwConnections){server, certificate, idle_ms, g_socket_create_source(socket, G_IO_IN, NULL),
                        g_ptr_array_new_with_free_func(g_object_unref)};
    g_source_set_callback(connections->listening, G_SOURCE_FUNC(accept_client), connections, NULL);
    g_source_attach(connections->listening, g_main_context_get_thread_default());
    return connections;
}

void dw_connections_free(DwConnections *connections)
{
    g_source_destroy(connections->listening);
    g_source_unref(connections->listening);
    while (connections->addresses->len > 0)
        cut_off(connections, 0);
    g_ptr_array_unref(connections->addresses);
    g_free(connections);
}

GStrv dw_connections_describe(const DwConnections *connections)
{
    GPtrArray *lines = g_ptr_array_new();

    for (guint i = 0; i < connections->addresses->len; i++) {
        const DwClientConnection *client = client_at(connections, i);
        g_autofree char *line =
            client->name ? g_strdup_printf("%s (%s)", client->name, client->address) : NULL;
        if (line && !g_ptr_array_find_with_equal_func(lines, line, g_str_equal, NULL))
            g_ptr_array_add(lines, g_steal_pointer(&line));
    }
    g_ptr_array_add(lines, NULL);
    return (GStrv)g_ptr_array_free(lines, FALSE);
}
