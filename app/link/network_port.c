/*
 * A UDP socket to one host, and for WLED its web server too. UDP confirms nothing, but two faults
 * show: a host that refuses the port, and packets that cannot leave because nobody has the address.
 * Sending returns only once the packets have left, so on a slow network frames are dropped and
 * never queued. A host's name is looked up again now and then, on another thread.
 */
#include "link/network_port.h"

#include "base/background.h"
#include "link/address.h"
#include "link/resolver.h"

#include <errno.h>
#include <linux/sockios.h>
#include <netinet/in.h>
#include <poll.h>
#include <sys/ioctl.h>

/* 239.255.0.0, to which a universe's number is added. */
#define E131_GROUPS 0xEFFF0000U
#define STALL_MS 1500
#define FIRST_NAP_US 250
#define LONGEST_NAP_US 20000
/* A refusal of the first packets is back within this time on a home network. */
#define REFUSAL_MS 15
#define LOOK_UP_MS 5000
/* After a few in a row, openings keep this far apart, so that trying again floods no device. */
#define OPENING_MS 1000
#define FREE_OPENINGS 3

typedef struct {
    DwPortScheme scheme;
    int udp_port;
    /* If not 0, the name's port is the web server's. */
    int http_port;
} Scheme;

typedef struct {
    const Scheme *scheme;
    DwNetworkAddress address;
    GMutex lock;
    int64_t next_opening;
} Destination;

typedef struct {
    DwPort port;
    DwNetworkAddress address;
    GSocket *socket;
    int descriptor;
    GPollFD wake;
    GInetSocketAddress *udp;
    /* NULL if there is none. */
    GInetSocketAddress *web;
    bool is_multicast;
    bool has_sent;

    DwBackground *look_up;
    int64_t next_look_up;
    /* The look-up's, while it runs. */
    bool has_moved;
} NetworkPort;

static bool fail_errno(const DwPort *port, int code, GError **error)
{
    if (code == ECONNREFUSED)
        return dw_fail(error, DW_ERROR_NO_ANSWER,
                       _("%s: nothing listens there; check the address, and that the sign is set "
                         "to this protocol"),
                       port->name);
    if (code == EHOSTUNREACH || code == EHOSTDOWN)
        return dw_fail(error, DW_ERROR_NO_ANSWER, "%s: %s", port->name,
                       _("there is no answer; check the sign’s power, its Wi-Fi and its address"));
    return dw_fail(error, DW_ERROR_PORT_MISSING, "%s: %s", port->name,
                   code == ENETUNREACH || code == ENODEV ? _("this computer is not on that network")
                                                         : g_strerror(code));
}

/* Sleeps to the microsecond, unless a fault or a cancellation comes first. */
static bool await(NetworkPort *self, int64_t deadline, GError **error)
{
    struct pollfd watched[] = {{self->descriptor, 0, 0}, {self->wake.fd, POLLIN, 0}};
    int64_t now = g_get_monotonic_time();
    int64_t left = MAX(deadline - now, 0);
    int code = 0;

    if (ppoll(watched, 2, &(struct timespec){left / G_USEC_PER_SEC, left % G_USEC_PER_SEC * 1000},
              NULL) <= 0)
        return true;
    if (g_cancellable_set_error_if_cancelled(self->port.cancellable, error))
        return false;
    g_socket_get_option(self->socket, SOL_SOCKET, SO_ERROR, &code, NULL);
    return code == 0 || fail_errno(&self->port, code, error);
}

static bool drain(NetworkPort *self, GError **error)
{
    int64_t limit = g_get_monotonic_time() + DW_MS(STALL_MS);
    int queued;

    for (int nap = FIRST_NAP_US; ioctl(self->descriptor, SIOCOUTQ, &queued) == 0 && queued > 0;
         nap = MIN(nap + nap / 2, LONGEST_NAP_US)) {
        if (g_get_monotonic_time() > limit)
            return fail_errno(&self->port, EHOSTUNREACH, error);
        if (!await(self, g_get_monotonic_time() + nap, error))
            return false;
    }
    return true;
}

static void look_up(gpointer data, GCancellable *cancellable)
{
    NetworkPort *self = data;
    GList *addresses = dw_resolve(self->address.host, cancellable, NULL);

    self->has_moved = addresses != NULL;
    for (GList *item = addresses; item; item = item->next)
        self->has_moved &=
            !g_inet_address_equal(item->data, g_inet_socket_address_get_address(self->udp));
    g_resolver_free_addresses(addresses);
}

static bool check_address(NetworkPort *self, GError **error)
{
    int64_t now = g_get_monotonic_time();

    if (now < self->next_look_up)
        return true;
    if (!self->look_up) {
        self->look_up = dw_background_start(look_up, self);
        return true;
    }
    if (!dw_background_is_done(self->look_up))
        return true;
    g_clear_pointer(&self->look_up, dw_background_finish);
    self->next_look_up = now + DW_MS(LOOK_UP_MS);
    return !self->has_moved ||
           dw_fail(error, DW_ERROR_PORT_LOST, _("%s: the sign has a new address"), self->port.name);
}

/* Sets errno if it fails. */
static bool send_one(NetworkPort *self, const DwDatagrams *datagrams, guint index)
{
    DwDatagram datagram;
    const uint8_t *bytes = dw_datagrams_get(datagrams, index, &datagram);

    if (!self->is_multicast)
        return send(self->descriptor, bytes, datagram.size, MSG_DONTWAIT) >= 0;

    struct sockaddr_in group = {AF_INET, g_htons(g_inet_socket_address_get_port(self->udp)),
                                .sin_addr = {g_htonl(E131_GROUPS + datagram.universe)}};
    return sendto(self->descriptor, bytes, datagram.size, MSG_DONTWAIT, (struct sockaddr *)&group,
                  sizeof group) >= 0;
}

static bool network_send(DwPort *port, const DwDatagrams *datagrams, GError **error)
{
    NetworkPort *self = (NetworkPort *)port;
    bool is_first = !self->has_sent;

    self->has_sent = true;
    for (guint i = 0; i < dw_datagrams_count(datagrams); i++)
        while (!send_one(self, datagrams, i)) {
            if (errno != EAGAIN && errno != EINTR)
                return fail_errno(port, errno, error);
            if (!drain(self, error))
                return false;
        }
    return drain(self, error) &&
           (!is_first || await(self, g_get_monotonic_time() + DW_MS(REFUSAL_MS), error)) &&
           check_address(self, error);
}

static bool network_request(DwPort *port, const DwHttpRequest *request, DwHttpReply *reply,
                            GCancellable *cancellable, GError **error)
{
    NetworkPort *self = (NetworkPort *)port;
    const DwHttpModule *http = dw_http(error);

    g_return_val_if_fail(self->web, false);

    if (http && http->request(self->web, request, reply, cancellable, error))
        return true;
    g_prefix_error(error, "%s: ", port->name);
    return false;
}

static bool network_set_baud(DwPort *port, int baud, GError **error)
{
    return dw_fail(error, DW_ERROR_USAGE,
                   _("%s is a matrix on the network, but this needs a serial port"), port->name);
}

static bool network_write(DwPort *port, const uint8_t *data, size_t size, GError **error)
{
    return network_set_baud(port, 0, error);
}

static gssize network_read(DwPort *port, uint8_t *data, size_t size, int64_t deadline,
                           GError **error)
{
    return await((NetworkPort *)port, deadline, error) ? 0 : -1;
}

static int64_t network_now(DwPort *port)
{
    return g_get_monotonic_time();
}

static void network_free(DwPort *port)
{
    NetworkPort *self = (NetworkPort *)port;

    g_clear_pointer(&self->look_up, dw_background_finish);
    g_cancellable_release_fd(port->cancellable);
    g_clear_object(&self->socket);
    g_clear_object(&self->udp);
    g_clear_object(&self->web);
    g_free(self);
}

static bool connect_socket(NetworkPort *self, const Scheme *scheme, GError **error)
{
    g_autoptr(GError) problem = NULL;

    self->socket = g_socket_new(g_socket_address_get_family(G_SOCKET_ADDRESS(self->udp)),
                                G_SOCKET_TYPE_DATAGRAM, G_SOCKET_PROTOCOL_UDP, &problem);
    if (!self->socket)
        return dw_fail(error, DW_ERROR_PORT_DENIED, "%s: %s", self->port.name, problem->message);
    self->descriptor = g_socket_get_fd(self->socket);
    /* Only where the user names a broadcast address does this make a difference. */
    g_socket_set_broadcast(self->socket, !scheme->http_port);
    if (self->is_multicast)
        return true;
    if (!g_socket_connect(self->socket, G_SOCKET_ADDRESS(self->udp), NULL, NULL))
        return fail_errno(&self->port, ENETUNREACH, error);

    g_autoptr(GSocketAddress) local = g_socket_get_local_address(self->socket, NULL);
    g_autofree char *own =
        g_inet_address_to_string(g_inet_socket_address_get_address(G_INET_SOCKET_ADDRESS(local)));
    self->port.own_address = g_intern_string(own);
    return true;
}

static bool take_turn(Destination *destination, GCancellable *cancellable, GError **error)
{
    g_mutex_lock(&destination->lock);

    int64_t turn =
        MAX(destination->next_opening, g_get_monotonic_time() - DW_MS(FREE_OPENINGS * OPENING_MS));
    destination->next_opening = turn + DW_MS(OPENING_MS);
    g_mutex_unlock(&destination->lock);
    return dw_sleep_until(turn, cancellable, error);
}

static DwPort *open_port(gpointer attached, const char *name, GCancellable *cancellable,
                         GError **error)
{
    static const DwPortClass class = {network_set_baud,
                                      network_write,
                                      network_read,
                                      network_now,
                                      network_free,
                                      .send_datagrams = network_send,
                                      .request = network_request};
    Destination *destination = attached;
    const Scheme *scheme = destination->scheme;
    DwNetworkAddress address = destination->address;
    bool is_e131 = scheme->udp_port == DW_E131_PORT;
    const char *host = is_e131 && g_ascii_strcasecmp(address.host, DW_MULTICAST_HOST) == 0
                           ? "239.255.0.1"
                           : address.host;
    GList *found =
        take_turn(destination, cancellable, error) ? dw_resolve(host, cancellable, error) : NULL;

    if (!found)
        return NULL;

    NetworkPort *self = g_new0(NetworkPort, 1);
    g_autoptr(DwPort) port = &self->port;
    dw_port_init(port, &class, name, cancellable);
    g_cancellable_make_pollfd(port->cancellable, &self->wake);
    self->address = address;
    self->udp = G_INET_SOCKET_ADDRESS(g_inet_socket_address_new(
        found->data, address.port && !scheme->http_port ? address.port : scheme->udp_port));
    if (scheme->http_port)
        self->web = G_INET_SOCKET_ADDRESS(g_inet_socket_address_new(
            found->data, address.port ? address.port : scheme->http_port));
    self->is_multicast = is_e131 && g_str_has_prefix(host, "239.255.");
    self->next_look_up =
        g_hostname_is_ip_address(host) ? INT64_MAX : g_get_monotonic_time() + DW_MS(LOOK_UP_MS);
    g_resolver_free_addresses(found);
    return connect_socket(self, scheme, error) ? g_steal_pointer(&port) : NULL;
}

static gpointer attach(const char *name, GError **error);

static void detach(gpointer destination)
{
    g_mutex_clear(&((Destination *)destination)->lock);
    g_free(destination);
}

#define SCHEME(name)                                                                               \
    {                                                                                              \
        name DW_SCHEME_MARK, false, attach, detach, open_port                                      \
    }

static const Scheme schemes[] = {
    {SCHEME("ddp"), DW_DDP_PORT, 0},
    {SCHEME("e131"), DW_E131_PORT, 0},
    {SCHEME("artnet"), DW_ARTNET_PORT, 0},
    {SCHEME("wled"), DW_DDP_PORT, DW_HTTP_PORT},
};

static gpointer attach(const char *name, GError **error)
{
    g_autofree Destination *destination = g_new0(Destination, 1);

    if (!dw_network_address_parse(name, &destination->address, error))
        return NULL;
    for (destination->scheme = schemes;
         !g_str_has_prefix(name, destination->scheme->scheme.prefix);)
        destination->scheme++;
    g_mutex_init(&destination->lock);
    return g_steal_pointer(&destination);
}

void dw_network_schemes_add(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(schemes); i++)
        dw_port_scheme_add(&schemes[i].scheme);
}
