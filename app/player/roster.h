/* The players that report on a broker's topic, for a main loop. */
#pragma once

#include "player/broker.h"
#include "player/status.h"

#define DW_TYPE_ROSTER (dw_roster_get_type())
G_DECLARE_FINAL_TYPE(DwRoster, dw_roster, DW, ROSTER, GObject)

/* It emits "changed" when the list or the connection does. */
DwRoster *dw_roster_new(const DwBrokerSettings *settings);

/* These lend. The connection hears the values too. */
DwBroker *dw_roster_broker(DwRoster *self);
/* Of DwPlayerStatus, by their signs' names. It is empty while the broker is away. */
const GPtrArray *dw_roster_players(DwRoster *self);
/* In words, with whether it has the document that is published. The caller frees it. */
char *dw_roster_describe(DwRoster *self, const DwPlayerStatus *status);
/* Takes a player that is gone off the broker's list. */
void dw_roster_forget(DwRoster *self, const char *sign);
