/*
 * Unsaved work, kept in the user's data folder: NAME.dotw, and NAME.origin with the path of the
 * user's own file and a zero, which its checksum and another zero may follow. A lock on the latter
 * tells a running window's draft from a dead one's.
 */
#pragma once

#include "document/document.h"

typedef struct DwDraft DwDraft;

/* The user's own file, and the checksum of what it held when we last read or wrote it. */
typedef struct {
    /* Both are NULL for work that has no file. */
    char *path;
    char *checksum;
} DwOrigin;

void dw_origin_clear(DwOrigin *origin);

/* Nothing is written yet. */
DwDraft *dw_draft_new(void);
/* Of DwDraft: those that no running program holds, which are now ours. */
GPtrArray *dw_draft_claim_orphans(void);
/* Leaves the files as they are. */
void dw_draft_free(DwDraft *draft);

/* These may run on a thread, one at a time.  */
bool dw_draft_write(DwDraft *draft, const DwDocument *document, const DwOrigin *origin,
                    GError **error);
/* The caller clears the origin, after a failure too. */
DwDocument *dw_draft_read(DwDraft *draft, DwOrigin *origin, GCancellable *cancellable,
                          GError **error);
void dw_draft_discard(DwDraft *draft);
/* Keeps an unreadable draft for the user, but no longer offers it. Returns where it now is. */
char *dw_draft_set_aside(DwDraft *draft);
