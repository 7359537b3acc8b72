/* The file behind a window's document: which it is, what is unsaved, opening and saving. */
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

/* All that would lose unsaved work ask first. */
void dw_files_choose_and_open(DwFiles *self);
void dw_files_open(DwFiles *self, const char *path);
void dw_files_reload(DwFiles *self);
void dw_files_open_location(DwFiles *self, GFile *file);
void dw_files_open_example(DwFiles *self, const char *name);
/* Takes over a document that has no file, and shows this frame of it. It counts as unsaved work if
 * `is_work`. */
void dw_files_start(DwFiles *self, DwDocument *document, const char *name, bool is_work, int frame);
/* Closes the window, and notes its file for the next launch. */
void dw_files_close(DwFiles *self);
/* Opens what was open last; at the first launch, an example. */
void dw_files_resume(DwFiles *self);
/* Takes over the draft. */
void dw_files_recover(DwFiles *self, DwDraft *draft);

void dw_files_choose_and_import(DwFiles *self);
/* A picture is imported; anything else is opened. */
void dw_files_drop(DwFiles *self, GFile *file);

void dw_files_save(DwFiles *self);
void dw_files_save_as(DwFiles *self);
void dw_files_export(DwFiles *self, const DwDocument *document, const char *path,
                     const DwFormat *format, const DwWriteOptions *options);

/* The typed LOAD, IMPORT and SAVE. Each ends, later, with dw_editor_resume(). The path may be NULL.
 */
void dw_files_load_command(DwFiles *self, const char *path);
void dw_files_import_command(DwFiles *self, const char *path);
void dw_files_save_command(DwFiles *self, const char *path);
