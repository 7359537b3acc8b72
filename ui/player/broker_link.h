/* The application's saved broker, and its connection: the players there, and the values. */
#pragma once

#include "device/transmitter.h"
#include "player/roster.h"

#define DW_TYPE_BROKER_LINK (dw_broker_link_get_type())
G_DECLARE_FINAL_TYPE(DwBrokerLink, dw_broker_link, DW, BROKER_LINK, GObject)

/* It connects if a broker is saved, and emits "changed" when anything about that does. */
DwBrokerLink *dw_broker_link_new(DwTransmitter *transmitter, GSettings *settings);
/* Saves it and connects, unless that is so already. With NULL, it forgets the broker. */
bool dw_broker_link_use(DwBrokerLink *self, const DwBrokerSettings *broker, GError **error);
/* Saves the feed. A typed value goes to the broker's players too. */
bool dw_broker_link_set_feed(DwBrokerLink *self, const DwFeed *feed, GError **error);

/* These lend. The first two are NULL while no broker is saved. */
const DwBrokerSettings *dw_broker_link_settings(DwBrokerLink *self);
DwRoster *dw_broker_link_roster(DwBrokerLink *self);
DwFeeds *dw_broker_link_feeds(DwBrokerLink *self);
/* Why the saved broker could not be read, or NULL. */
const GError *dw_broker_link_problem(DwBrokerLink *self);
