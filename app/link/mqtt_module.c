/*
 * See mqtt.h. It has its own copy of the code that it calls. libmosquitto's own loop can be neither
 * woken nor cancelled, and gives up for good after some faults, so its socket is polled here.
 */
#include "link/mqtt.h"

#include <errno.h>
#include <mosquitto.h>
#include <mqtt_protocol.h>

/* The broker gives up on a silent player after one and a half of these. */
#define KEEP_ALIVE_SECONDS 10
#define IDLE_MS 2500
/* libmosquitto 2.0.11 asks to write all through a TLS handshake, which would keep us spinning. */
#define HANDSHAKE_REST_US 2000
#define AT_LEAST_ONCE 1
#define FIRST_REFUSAL 0x80

struct DwMqtt {
    struct mosquitto *client;
    DwMqttLogin login;
    bool is_connected;
    bool wants_old_version;
    bool distrusts;
    int unconfirmed;
    /* The first that the broker has given. */
    GError *refusal;
};

static void refuse(DwMqtt *self, const char *message)
{
    if (!self->refusal)
        self->refusal = g_error_new_literal(DW_ERROR, DW_ERROR_PORT_DENIED, message);
}

static void on_connect(struct mosquitto *client, void *data, int reason)
{
    DwMqtt *self = data;

    self->is_connected = reason == 0;
    self->wants_old_version = reason == MQTT_RC_UNSUPPORTED_PROTOCOL_VERSION ||
                              reason == CONNACK_REFUSED_PROTOCOL_VERSION;
    if (reason == MQTT_RC_NOT_AUTHORIZED || reason == MQTT_RC_BAD_USERNAME_OR_PASSWORD ||
        reason == CONNACK_REFUSED_NOT_AUTHORIZED || reason == CONNACK_REFUSED_BAD_USERNAME_PASSWORD)
        refuse(self, self->login.user ? _("the broker refuses this user name and password")
                                      : _("the broker wants a user name and password"));
    else if (reason != 0)
        refuse(self, dw_intern_printf(_("the broker refuses the connection: %s"),
                                      reason < FIRST_REFUSAL ? mosquitto_connack_string(reason)
                                                             : mosquitto_reason_string(reason)));
}

static void on_answer(DwMqtt *self, int reason)
{
    self->unconfirmed--;
    if (reason == MQTT_RC_NOT_AUTHORIZED)
        refuse(self, _("the broker does not let this user use this topic"));
    else if (reason >= FIRST_REFUSAL)
        refuse(self,
               dw_intern_printf(_("the broker refuses it: %s"), mosquitto_reason_string(reason)));
}

static void on_publish(struct mosquitto *client, void *data, int id, int reason,
                       const mosquitto_property *properties)
{
    on_answer(data, reason);
}

static void on_subscribe(struct mosquitto *client, void *data, int id, int count,
                         const int *granted)
{
    on_answer(data, count > 0 ? granted[0] : FIRST_REFUSAL);
}

static void on_disconnect(struct mosquitto *client, void *data, int reason)
{
    if (reason == MQTT_RC_PACKET_TOO_LARGE)
        refuse(data, _("it is larger than the broker allows"));
}

static void on_message(struct mosquitto *client, void *data,
                       const struct mosquitto_message *message)
{
    const DwMqtt *self = data;
    g_autoptr(GBytes) payload = g_bytes_new(message->payload, message->payloadlen);

    if (self->login.on_message)
        self->login.on_message(self->login.data, message->topic, payload, message->retain);
}

/* Only the log tells why TLS failed. */
static void on_log(struct mosquitto *client, void *data, int level, const char *line)
{
    if (level == MOSQ_LOG_ERR && strstr(line, "verif"))
        ((DwMqtt *)data)->distrusts = true;
}

static const char *describe(const DwMqtt *self, int result)
{
    if (self->distrusts)
        return _("its certificate is not trusted, is out of date, or is for another name; if the "
                 "broker has an authority of its own, give that file");
    if (result == MOSQ_ERR_OVERSIZE_PACKET || result == MOSQ_ERR_PAYLOAD_SIZE)
        return _("it is larger than the broker allows");
    if (self->is_connected)
        return _("the connection to the broker broke");
    return self->login.is_secure
               ? _("it does not answer as a broker with TLS does; check the port")
               : _("it does not answer as a broker does; check the port, or try mqtts://");
}

static bool check(DwMqtt *self, int result, GError **error)
{
    if (self->refusal)
        g_propagate_error(error, g_error_copy(self->refusal));
    return !self->refusal && (result == MOSQ_ERR_SUCCESS ||
                              dw_fail(error, DW_ERROR_PORT_LOST, "%s", describe(self, result)));
}

static bool pump_for(DwMqtt *self, int ms, GCancellable *wake, bool *had_traffic, GError **error)
{
    GPollFD polled[2] = {{mosquitto_socket(self->client),
                          G_IO_IN | (mosquitto_want_write(self->client) ? G_IO_OUT : 0), 0}};
    bool can_wake = g_cancellable_make_pollfd(wake, &polled[1]);

    g_poll(polled, can_wake ? 2 : 1, ms);
    if (can_wake)
        g_cancellable_release_fd(wake);
    *had_traffic = polled[0].revents != 0;

    int result = mosquitto_loop_read(self->client, 1);
    if (result == MOSQ_ERR_SUCCESS && mosquitto_want_write(self->client))
        result = mosquitto_loop_write(self->client, 1);
    return check(self, result == MOSQ_ERR_SUCCESS ? mosquitto_loop_misc(self->client) : result,
                 error);
}

static bool pump(DwMqtt *self, GCancellable *wake, GError **error)
{
    return pump_for(self, IDLE_MS, wake, &(bool){0}, error);
}

static bool confirm(DwMqtt *self, int silence_ms, GCancellable *cancellable, GError **error)
{
    int64_t heard_at = g_get_monotonic_time();

    while (!self->is_connected || self->unconfirmed > 0) {
        int left_ms = silence_ms - (int)((g_get_monotonic_time() - heard_at) / 1000);
        bool had_traffic;
        if (left_ms <= 0)
            return dw_fail(error, DW_ERROR_NO_ANSWER, _("the broker does not answer"));
        if (g_cancellable_set_error_if_cancelled(cancellable, error) ||
            !pump_for(self, MIN(left_ms, IDLE_MS), cancellable, &had_traffic, error))
            return false;
        if (!self->is_connected)
            g_usleep(HANDSHAKE_REST_US);
        else if (had_traffic)
            heard_at = g_get_monotonic_time();
    }
    return true;
}

static void close_connection(DwMqtt *self, bool says_goodbye)
{
    if (says_goodbye)
        mosquitto_disconnect(self->client);
    mosquitto_destroy(self->client);
    g_clear_error(&self->refusal);
    g_free(self);
}

/* libmosquitto's own look-up and connection cannot be cancelled, so the way is tried first. */
static char *find_address(const DwMqttLogin *login, GCancellable *cancellable, GError **error)
{
    g_autoptr(GSocketClient) client = g_object_new(G_TYPE_SOCKET_CLIENT, "enable-proxy", FALSE,
                                                   "timeout", DW_MQTT_TIMEOUT_MS / 1000, NULL);
    g_autoptr(GSocketConnectable) place = g_network_address_new(login->host, login->port);
    g_autoptr(GError) problem = NULL;
    g_autoptr(GSocketConnection) connection =
        g_socket_client_connect(client, place, cancellable, &problem);
    g_autoptr(GSocketAddress) address =
        connection ? g_socket_connection_get_remote_address(connection, &problem) : NULL;

    if (address)
        return g_inet_address_to_string(
            g_inet_socket_address_get_address(G_INET_SOCKET_ADDRESS(address)));
    if (!g_cancellable_set_error_if_cancelled(cancellable, error))
        g_set_error_literal(error, DW_ERROR, DW_ERROR_NO_ANSWER,
                            problem->domain == G_RESOLVER_ERROR ? _("that name cannot be found")
                            : g_error_matches(problem, G_IO_ERROR, G_IO_ERROR_CONNECTION_REFUSED)
                                ? _("no broker is listening there")
                                : _("the broker cannot be reached"));
    return NULL;
}

/* Both the chain and the name are verified, which is libmosquitto's default. */
static bool set_up_tls(DwMqtt *self, GError **error)
{
    const char *file = self->login.ca_file;

    if (!file)
        return check(self, mosquitto_int_option(self->client, MOSQ_OPT_TLS_USE_OS_CERTS, 1), error);
    return mosquitto_tls_set(self->client, file, NULL, NULL, NULL, NULL) == MOSQ_ERR_SUCCESS ||
           dw_fail(error, DW_ERROR_FILE, _("the authority’s certificate cannot be read"));
}

static bool log_in(DwMqtt *self, const char *address, int version, GCancellable *cancellable,
                   GError **error)
{
    const DwMqttLogin *login = &self->login;

    self->client = mosquitto_new(NULL, true, self);
    if (!self->client)
        return dw_fail(error, DW_ERROR_PORT_LOST, "%s", g_strerror(errno));
    mosquitto_int_option(self->client, MOSQ_OPT_PROTOCOL_VERSION, version);
    mosquitto_int_option(self->client, MOSQ_OPT_TCP_NODELAY, 1);
    mosquitto_connect_callback_set(self->client, on_connect);
    mosquitto_publish_v5_callback_set(self->client, on_publish);
    mosquitto_subscribe_callback_set(self->client, on_subscribe);
    mosquitto_disconnect_callback_set(self->client, on_disconnect);
    mosquitto_message_callback_set(self->client, on_message);
    mosquitto_log_callback_set(self->client, on_log);
    mosquitto_username_pw_set(self->client, login->user, login->password);
    if (login->will_topic)
        mosquitto_will_set(self->client, login->will_topic, (int)strlen(login->will), login->will,
                           AT_LEAST_ONCE, true);
    return (!login->is_secure || set_up_tls(self, error)) &&
           check(self,
                 mosquitto_connect(self->client, login->is_secure ? login->host : address,
                                   login->port, KEEP_ALIVE_SECONDS),
                 error) &&
           confirm(self, DW_MQTT_TIMEOUT_MS, cancellable, error);
}

/* Version 5 comes first, since only there does a broker say that it has refused a message. */
static DwMqtt *open_connection(const DwMqttLogin *login, GCancellable *cancellable, GError **error)
{
    static GMutex lock;
    static bool is_ready;
    g_autofree char *address = find_address(login, cancellable, error);

    g_mutex_lock(&lock);
    if (!is_ready)
        is_ready = mosquitto_lib_init() == MOSQ_ERR_SUCCESS;
    g_mutex_unlock(&lock);
    for (int version = MQTT_PROTOCOL_V5; address; version = MQTT_PROTOCOL_V311) {
        DwMqtt *self = g_memdup2(&(DwMqtt){.login = *login}, sizeof(DwMqtt));
        if (log_in(self, address, version, cancellable, error))
            return self;

        bool tries_again = version == MQTT_PROTOCOL_V5 && self->wants_old_version;
        close_connection(self, false);
        if (!tries_again)
            break;
        g_clear_error(error);
    }
    return NULL;
}

static bool subscribe(DwMqtt *self, const char *filter, GError **error)
{
    self->unconfirmed++;
    return check(self, mosquitto_subscribe(self->client, NULL, filter, 0), error);
}

static bool publish(DwMqtt *self, const char *topic, GBytes *payload, GError **error)
{
    self->unconfirmed++;
    return check(self,
                 mosquitto_publish(self->client, NULL, topic, (int)g_bytes_get_size(payload),
                                   g_bytes_get_data(payload, NULL), AT_LEAST_ONCE, true),
                 error);
}

const DwMqttModule dw_mqtt_module = {open_connection, subscribe,       publish, pump,
                                     confirm,         close_connection};
