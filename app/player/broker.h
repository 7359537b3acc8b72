/* A connection to a broker that keeps coming back, on a thread, for a main loop. */
#pragma once

#include "player/broker_settings.h"

#define DW_TYPE_BROKER (dw_broker_get_type())
G_DECLARE_FINAL_TYPE(DwBroker, dw_broker, DW, BROKER, GObject)

/* A retained message that says how we are. The topic is below the settings'. */
typedef struct {
    const char *topic;
    /* What takes its place if we vanish, and if we leave in good order. */
    const char *will;
    const char *farewell;
} DwPresence;

/*
 * It subscribes to the filters, which end with NULL. They and all topics here are below the
 * settings' topic. `presence` may be NULL. It emits "changed" when its state does, and then
 * "message" (topic, GBytes, is_retained) for each that has arrived; of several on one topic, only
 * the newest.
 */
DwBroker *dw_broker_new(const DwBrokerSettings *settings, const char *const *filters,
                        const DwPresence *presence);
/* It is published now, and again after each connection. */
void dw_broker_set_presence(DwBroker *self, const char *text);
/* It is retained. While the broker is away, the newest for each topic waits. */
void dw_broker_post(DwBroker *self, const char *topic, const char *text);

bool dw_broker_is_connected(DwBroker *self);
/* Why it is not, with the broker's address; or NULL. It is lent until the next "changed". */
const char *dw_broker_problem(DwBroker *self);

/* Blocks until the broker has accepted each of these: topics, with GBytes to retain there. */
bool dw_broker_publish(const DwBrokerSettings *settings, GHashTable *messages,
                       GCancellable *cancellable, GError **error);
/* An empty table for that. */
GHashTable *dw_broker_messages_new(void);
