/* Undo and redo. A step stores only what differs between two versions of a document. */
#pragma once

#include "document/bitmap.h"
#include "document/document.h"

/* The oldest steps go once the history holds more than this. */
#define DW_MAX_HISTORY_BYTES ((size_t)256 * 1024 * 1024)

typedef struct DwHistory DwHistory;

/* Where the user was working, so that undo can show what it changed. */
typedef struct {
    int frame;
    int layer;
    /* NULL, or of the canvas's size. */
    DwBitmap *selection;
    /* NULL, or a row with a dot for each frame, of which two or more are set. */
    DwBitmap *frames;
} DwPlace;

/* Copies a place, with references to its selections; NULL makes it the first frame and layer. */
void dw_place_set(DwPlace *place, const DwPlace *from);

DwHistory *dw_history_new(void);
void dw_history_free(DwHistory *history);

/* Records nothing, and returns false, if documents and selections are equal. */
bool dw_history_record(DwHistory *history, const DwDocument *before, DwPlace place_before,
                       const DwDocument *after, DwPlace place_after);
bool dw_history_can_undo(const DwHistory *history);
bool dw_history_can_redo(const DwHistory *history);
void dw_history_undo(DwHistory *history, DwDocument *document, DwPlace *place);
void dw_history_redo(DwHistory *history, DwDocument *document, DwPlace *place);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwHistory, dw_history_free)
