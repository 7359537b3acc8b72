/* The file behind a window's document: which it is, and what is unsaved. */
#pragma once

#include "files/draft.h"
#include "files/watcher.h"
#include "formats/format.h"
#include "session/editor.h"
#include "widgets/helpers.h"

#define DW_TYPE_FILES (dw_files_get_type())
G_DECLARE_FINAL_TYPE(DwFiles, dw_files, DW, FILES, GObject)

/* It emits "changed" when the name, or whether there is unsaved work, may have; and
 * "outside-changed" when dw_files_outside_state() has. */
DwFiles *dw_files_new(GtkWindow *window, DwEditor *editor, GSettings *settings);
/* NULL while the document has no file. */
const char *dw_files_path(DwFiles *self);
const char *dw_files_name(DwFiles *self);
bool dw_files_is_modified(DwFiles *self);
DwFileState dw_files_outside_state(DwFiles *self);
/* For when the program must end at once. */
void dw_files_keep_draft_now(DwFiles *self);
/* A path, or a bare name, for a file of this format. */
char *dw_files_suggest(DwFiles *self, const DwFormat *format);
