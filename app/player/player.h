/* Plays a document on some signs with nobody there, on a main loop. */
#pragma once

#include "player/feeds.h"
#include "player/station.h"

typedef struct DwPlayer DwPlayer;

/* The player borrows `path`, and copies or refers to the rest. */
typedef struct {
    /* Of DwSign; at least one. Each has a name or a port. */
    const GArray *signs;
    /* Whether they are just as saved, so that later changes to them count. */
    bool follows_saved_signs;
    /* Either may be NULL. */
    const char *path;
    const DwBrokerSettings *broker;
    DwFeeds *feeds;

    /* Lines for a log; and each new status of a sign as JSON, unless that is NULL. */
    void (*say)(const char *lines);
    void (*report)(const char *json, gpointer data);
    gpointer data;
} DwPlayerSetup;

/* It fails only if it has a file, and neither that nor a kept document can be played. */
DwPlayer *dw_player_new(const DwPlayerSetup *setup, GError **error);
/* The signs and the broker get their goodbyes. */
void dw_player_free(DwPlayer *self);
/* It is lent. */
DwStation *dw_player_first_station(DwPlayer *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwPlayer, dw_player_free)
