/* As much MQTT as a player needs, through libmosquitto, which is loaded when it is first used. */
#pragma once

#include "base/base.h"

#define DW_MQTT_TIMEOUT_MS 10000

typedef struct DwMqtt DwMqtt;

typedef struct {
    const char *host;
    int port;
    bool is_secure;
    /* The rest may be NULL. With no file, TLS trusts the system's authorities. */
    const char *ca_file;
    const char *user;
    const char *password;
    /* What the broker retains if the connection breaks. */
    const char *will_topic;
    const char *will;
    /* It must outlast the connection. The payload is lent. */
    void (*on_message)(gpointer data, const char *topic, GBytes *payload, bool is_retained);
    gpointer data;
} DwMqttLogin;

/* Calls block, and one thread uses a connection. Errors do not name the host. */
typedef struct {
    DwMqtt *(*connect)(const DwMqttLogin *login, GCancellable *cancellable, GError **error);
    bool (*subscribe)(DwMqtt *self, const char *filter, GError **error);
    /* All is retained. */
    bool (*publish)(DwMqtt *self, const char *topic, GBytes *payload, GError **error);
    /* Waits for some traffic, or until `wake` is cancelled, and handles it. */
    bool (*pump)(DwMqtt *self, GCancellable *wake, GError **error);
    /* Waits until the broker has accepted all that was asked. It fails after this long a silence.
     */
    bool (*confirm)(DwMqtt *self, int silence_ms, GCancellable *cancellable, GError **error);
    /* After a goodbye, the broker forgets the will. */
    void (*close)(DwMqtt *self, bool says_goodbye);
} DwMqttModule;

/* From any thread. */
const DwMqttModule *dw_mqtt(GError **error);
