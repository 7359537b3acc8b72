/* The live values of a main loop: it follows each feed, and knows what is fresh. */
#pragma once

#include "player/broker.h"
#include "player/feed.h"

/* A broker's values are stale once it has been away for this long. */
#define DW_BROKER_GRACE_SECONDS 300

#define DW_TYPE_FEEDS (dw_feeds_get_type())
G_DECLARE_FINAL_TYPE(DwFeeds, dw_feeds, DW, FEEDS, GObject)

/*
 * It emits "changed" when a value, its age or its problem does, and "note" (text) for what a log
 * should have. `stale_seconds` is for the broker's values, and may be 0.
 */
DwFeeds *dw_feeds_new(int stale_seconds);
/* From now on, it has the saved feeds too, as their file changes. */
void dw_feeds_follow_saved(DwFeeds *self);
/* It is copied. It takes the place of any of its name, until a saved one of that name is changed.
 */
void dw_feeds_add(DwFeeds *self, const DwFeed *feed);
/* Saves it, and has it at once. */
bool dw_feeds_save(DwFeeds *self, const DwFeed *feed, GError **error);
/* The broker has subscribed to the values' topics. Of its word and a feed's, the newer counts.
 * NULL says that the broker is gone. */
void dw_feeds_follow_broker(DwFeeds *self, DwBroker *broker);

/* Those that are fresh. It lends, and gives the same set for as long as that is so. */
DwValues *dw_feeds_values(DwFeeds *self);

typedef struct {
    /* All is NULL for a name that nothing feeds. */
    const DwFeed *feed;
    /* The last that was had, even if it is stale; or NULL. */
    const char *text;
    const char *problem;
    int64_t age_seconds;
    bool is_stale;
    bool is_from_broker;
} DwFeedState;

/* It is good until the next "changed". */
DwFeedState dw_feeds_state(DwFeeds *self, const char *name);
