/* The chosen sign's player in the background: whether there is one, and how it is. */
#pragma once

#include "device/sign_choice.h"
#include "playback/content.h"
#include "player/broker_settings.h"
#include "player/status.h"

#define DW_TYPE_KEEPER (dw_keeper_get_type())
G_DECLARE_FINAL_TYPE(DwKeeper, dw_keeper, DW, KEEPER, GObject)

/* It emits "changed", and "returned" (DwDocument) with what a player had when it gave the sign
 * back. */
DwKeeper *dw_keeper_new(DwSignChoice *signs);

/* Leaves this with the player, and starts one if need be. The chosen sign is a saved one. */
void dw_keeper_leave(DwKeeper *self, DwContent *content);
/* What its player follows, from now on; or NULL. It is copied. */
void dw_keeper_set_broker(DwKeeper *self, const DwBrokerSettings *broker, bool restarts);
/* Has the player give the sign back. */
void dw_keeper_recall(DwKeeper *self);
/* The same for someone who needs the port at once, and will show something else. It blocks. */
void dw_keeper_dismiss(DwKeeper *self);
/* Another program may have started or stopped the player. */
void dw_keeper_look(DwKeeper *self);

bool dw_keeper_is_on(DwKeeper *self);
/* These lend, and each may be NULL. There is no status while the player starts or is silent. */
const DwPlayerStatus *dw_keeper_status(DwKeeper *self);
const char *dw_keeper_problem(DwKeeper *self);
/* What has been left for the player, once the player says that it has it. */
const DwContent *dw_keeper_content(DwKeeper *self);
