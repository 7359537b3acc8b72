/* Where a broker is, who we are there, and the topic under which a group of signs meets. */
#pragma once

#include "link/mqtt.h"

/* Below the topic. */
#define DW_DOCUMENT_TOPIC "document"
#define DW_VALUE_TOPIC "value/"
#define DW_STATUS_TOPIC "status/"

typedef struct {
    /* mqtt[s]://[USER@]HOST[:PORT], with no password. */
    char *url;
    char *topic;
    /* Each may be NULL. */
    char *password;
    char *ca_file;

    /* From the URL. */
    char *host;
    int port;
    bool is_secure;
    char *user;
} DwBrokerSettings;

/* `user`, unless NULL, takes the place of the URL's. An empty text counts as none. The error is one
 * of usage, and never quotes a password. */
DwBrokerSettings *dw_broker_settings_new(const char *url, const char *topic, const char *user,
                                         const char *password, const char *ca_file, GError **error);
DwBrokerSettings *dw_broker_settings_copy(const DwBrokerSettings *settings);
bool dw_broker_settings_equal(const DwBrokerSettings *first, const DwBrokerSettings *second);
void dw_broker_settings_free(DwBrokerSettings *settings);

/* It borrows from the settings. */
DwMqttLogin dw_broker_login(const DwBrokerSettings *settings);
/* Whether a password would cross a network where others can read it. */
bool dw_broker_exposes_password(const DwBrokerSettings *settings);
/* The whole topic for one below the settings'. The caller frees it. */
char *dw_broker_topic(const DwBrokerSettings *settings, const char *below);

/* Only its owner can read the file. Reading a missing one gives NULL and no error. */
bool dw_broker_settings_write(const DwBrokerSettings *settings, const char *path, GError **error);
DwBrokerSettings *dw_broker_settings_read(const char *path, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwBrokerSettings, dw_broker_settings_free)
