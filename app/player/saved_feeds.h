/* The saved feeds, in one key file that the window, the command line and every player share. */
#pragma once

#include "player/feed.h"

/* The caller frees it. */
char *dw_saved_feeds_path(void);
/* Of DwFeed; the caller frees it. What is wrong with a section goes to `problems`, which may be
 * NULL. */
GPtrArray *dw_saved_feeds_read(GString *problems, GError **error);
/* In place of any that has its name. */
bool dw_saved_feeds_put(const DwFeed *feed, GError **error);
bool dw_saved_feeds_remove(const char *name, GError **error);
/* The keys that name a feed's source, by DwFeedKind. Ends with NULL. */
extern const char *const dw_feed_keys[];
