/* Where one live value comes from. */
#pragma once

#include "marquee/values.h"

#define DW_USUAL_POLL_SECONDS 60
#define DW_MOST_FEED_SECONDS (366 * 24 * 3600)
#define DW_MAX_FEEDS 256

typedef enum {
    DW_FEED_TYPED,
    DW_FEED_FILE,
    DW_FEED_URL,
    /* It is never saved. */
    DW_FEED_BROKER,
} DwFeedKind;

typedef struct {
    /* From dw_value_name(). */
    char *name;
    DwFeedKind kind;
    /* The text itself, a path, or an address with the JSON field after a #. */
    char *source;
    int poll_seconds;
    /* 0 for the kind's own rule. */
    int stale_seconds;
    /* For a typed one: when, in seconds since 1970. */
    int64_t typed_at;
} DwFeed;

/* The error is one of usage. What is changed of a typed text goes into `notes`, which may be NULL.
 */
DwFeed *dw_feed_new(const char *name, DwFeedKind kind, const char *source, GString *notes,
                    GError **error);
DwFeed *dw_feed_copy(const DwFeed *feed);
void dw_feed_free(DwFeed *feed);
bool dw_feed_equal(const DwFeed *first, const DwFeed *second);

/*
 * Gets the value as it is now, from any kind but the broker; an address may keep it waiting. The
 * caller frees the text. `age_us` gets how old it is known to be.
 */
char *dw_feed_read(const DwFeed *feed, int64_t *age_us, GString *notes, GCancellable *cancellable,
                   GError **error);
/* After how many seconds its value is stale; 0 for never. */
int dw_feed_lifetime(const DwFeed *feed);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwFeed, dw_feed_free)
