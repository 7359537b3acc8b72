/* How a player and its sign are, as JSON for a broker or a file, and in words. */
#pragma once

#include "base/base.h"

typedef enum {
    /* For a document. */
    DW_PLAYER_WAITING,
    DW_PLAYER_SENDING,
    DW_PLAYER_PLAYING,
    /* Nothing is due. */
    DW_PLAYER_DARK,
    /* The sign is away. */
    DW_PLAYER_RETRYING,
    /* The sign cannot show this document. */
    DW_PLAYER_REFUSED,
    /* From here on, the player is gone: it was told to stop, or the broker has lost it. */
    DW_PLAYER_STOPPED,
    DW_PLAYER_LOST,
    /* In what another program has written. */
    DW_PLAYER_UNKNOWN,
} DwPlayerState;

/* Any text may be NULL. */
typedef struct {
    char *sign;
    char *host;
    DwPlayerState state;
    /* The sign itself says that it has the picture. */
    bool is_confirmed;
    bool is_virtual;
    /* From dw_document_mark(), for the one that it has taken. */
    char *document;
    /* What stands in the sign's way, or else why a newer document was not taken. */
    char *problem;
} DwPlayerStatus;

/* The caller frees the texts that these give. */
char *dw_player_status_to_json(const DwPlayerStatus *status);
char *dw_player_status_describe(const DwPlayerStatus *status);
/* What tells one document's bytes from another's: the start of their SHA-256. */
char *dw_document_mark(GBytes *bytes);
/* The sign's name as one level of a topic. */
char *dw_status_topic(const char *sign);

/* From any bytes. Its texts are each one short line. */
DwPlayerStatus *dw_player_status_from_json(GBytes *json);
void dw_player_status_free(DwPlayerStatus *status);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwPlayerStatus, dw_player_status_free)
