/*
 * Leaving a saved sign to a player in the background, and taking it back. Each sign has a folder
 * with its document, its broker, the player's status, and a lock that the player holds.
 */
#pragma once

#include "player/broker_settings.h"
#include "player/status.h"

#define DW_HANDOVER_DOCUMENT "document.dotw"
#define DW_HANDOVER_BROKER "broker.ini"
#define DW_HANDOVER_STATUS "status.json"

/* When the player starts again by itself. */
typedef enum {
    DW_RETURNS_NEVER,
    DW_RETURNS_AT_LOGIN,
    DW_RETURNS_AT_BOOT,
} DwReturns;

/* A file in the sign's folder. The caller frees it. */
char *dw_handover_path(const char *sign, const char *file);

/* Leaves a new document, which a running player takes up. */
bool dw_handover_leave(const char *sign, GBytes *document, GError **error);
/*
 * Starts a player afresh, through systemd if that is possible, and blocks until it runs. `broker`
 * may be NULL.
 */
bool dw_handover_start(const char *sign, const DwBrokerSettings *broker, GError **error);
/* Blocks until the player has let go of the sign. It will not start again. */
bool dw_handover_stop(const char *sign, GError **error);

bool dw_handover_is_playing(const char *sign);
DwReturns dw_handover_returns(const char *sign);
/* A sentence about that. Nobody frees it. */
const char *dw_returns_describe(DwReturns returns);
/* NULL if the player has given none. The caller frees it. */
DwPlayerStatus *dw_handover_status(const char *sign);

/* For the player, which holds the lock until it ends. It fails if another has it. */
bool dw_handover_claim(const char *sign, GError **error);
