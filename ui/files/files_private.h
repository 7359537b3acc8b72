/* The inside of DwFiles, for saving.c, unsaved.c and opening.c. */
#pragma once

#include "files/autosave.h"
#include "files/files.h"

struct _DwFiles {
    GObject parent;
    GtkWindow *window;
    DwEditor *editor;
    GSettings *settings;
    DwAutosave *autosave;
    DwFileWatcher *watcher;
    /* The inhibitor is 0 where no session manager has answered. */
    bool holds_logout;
    guint inhibitor;

    /* Rises when the window gets another document, or closes. */
    guint generation;
    bool is_closing;
    /* Stops the opening that is under way; or NULL. */
    GCancellable *opening;
    /* Of the saves, which run one after the other. The first is under way. */
    GQueue savings;
    /* How many have been written. */
    guint saves;

    /* NULL, or an absolute path with the format that it has. */
    char *path;
    const DwFormat *format;
    char *name;
    /* The document as it was last opened or saved; NULL if it never was. */
    DwDocument *saved;
};

/* Whether the user has changed it, whatever has become of its file. */
bool dw_files_is_edited(DwFiles *self);
/* Notes that `saved`, which may be NULL, is what the file at `path` holds. */
void dw_files_note_file(DwFiles *self, const DwDocument *saved, const char *path,
                        const DwFormat *format, const char *checksum);
void dw_files_note_no_file(DwFiles *self, const DwDocument *saved, const char *name);
/* What is still under way for the present document must not reach the next one. */
void dw_files_leave_document(DwFiles *self);
/* Brings the draft, the hold on a logout and the title up to date. */
void dw_files_follow_edits(DwFiles *self);
