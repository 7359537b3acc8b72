/* The flags that give live values, and the moment that a message is composed for. */
#pragma once

#include "cli/options.h"
#include "player/feed.h"

/* Start with {0}. */
typedef struct {
    /* By DwFeedKind: lists of NAME=SOURCE. */
    const char *const *pairs[DW_FEED_BROKER];
    int64_t poll_seconds;
    int64_t stale_seconds;
    const char *now;
    /* Set by dw_value_options_read(). */
    DwMoment moment;
} DwValueOptions;

/* --value; then --now; and the rest, for a subcommand that follows its feeds. */
void dw_value_add_option(DwValueOptions *given, DwOptions *options);
void dw_value_add_now_option(DwValueOptions *given, DwOptions *options);
void dw_value_add_feed_options(DwValueOptions *given, DwOptions *options);
/* Just --poll and --stale-after. */
void dw_value_add_timing_options(DwValueOptions *given, DwOptions *options);

/* With those times. Its notes are said. */
DwFeed *dw_value_options_feed(const DwValueOptions *given, const char *name, DwFeedKind kind,
                              const char *source, GError **error);
/* Of DwFeed; the caller frees it. */
GPtrArray *dw_value_options_feeds(const DwValueOptions *given, GError **error);
bool dw_value_options_read(DwValueOptions *given, GError **error);
void dw_value_options_clear(DwValueOptions *given);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DwValueOptions, dw_value_options_clear)
