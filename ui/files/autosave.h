/* Keeps a draft in step with unsaved work. */
#pragma once

#include "files/draft.h"
#include "widgets/helpers.h"

typedef struct DwAutosave DwAutosave;

/* A draft that cannot be written is reported in this window. */
DwAutosave *dw_autosave_new(GtkWindow *window);
/* Waits for a write under way, and leaves the draft as it then is. */
void dw_autosave_free(DwAutosave *autosave);
/* Takes over a recovered draft, before any edit. */
void dw_autosave_adopt(DwAutosave *autosave, DwDraft *draft);
/* Call after each edit; with a NULL document when nothing is unsaved, which removes the draft. */
void dw_autosave_update(DwAutosave *autosave, const DwDocument *document, const char *path,
                        const char *checksum);

/* Writes what waits at once, and returns when that is done. */
void dw_autosave_flush(DwAutosave *autosave);
