/* The flags that name a broker. No flag takes the password, since anyone can list a process's. */
#pragma once

#include "cli/options.h"
#include "player/broker_settings.h"

/* Start with {0}. */
typedef struct {
    const char *url;
    const char *topic;
    const char *user;
    const char *password_file;
    const char *ca_file;
} DwBrokerOptions;

void dw_broker_add_options(DwBrokerOptions *given, DwOptions *options);
/* `*settings`, which the caller frees, stays NULL if no broker is named. */
bool dw_broker_options_read(const DwBrokerOptions *given, DwBrokerSettings **settings,
                            GError **error);
