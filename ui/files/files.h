/* The file behind a window's document: which it is, what is unsaved, opening and saving. */
#pragma once

#include "files/draft.h"
#include "formats/format.h"
#include "session/editor.h"
#include "widgets/helpers.h"

#define DW_TYPE_FILES (dw_files_get_type())
G_DECLARE_FINAL_TYPE(DwFiles, dw_files, DW, FILES, GObject)

/* It emits "changed" when the name, or whether there is unsaved work, may have. */
DwFiles *dw_files_new(GtkWindow *window, DwEditor *editor, GSettings *settings);
/* NULL while the document has no file. */
const char *dw_files_path(DwFiles *self);
const char *dw_files_name(DwFiles *self);
bool dw_files_is_modified(DwFiles *self);
/* A path, or a bare name, for a file of this format. */
char *dw_files_suggest(DwFiles *self, const DwFormat *format);

/* All that would lose unsaved work ask first. */
void dw_files_choose_and_open(DwFiles *self);
void dw_files_open(DwFiles *self, const char *path);
void dw_files_open_location(DwFiles *self, GFile *file);
void dw_files_open_example(DwFiles *self, const char *name);
/* Takes over a document that has no file. It counts as unsaved work if `is_work`. */
void dw_files_start(DwFiles *self, DwDocument *document, const char *name, bool is_work);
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

/* LOAD and SAVE. With a name they finish before the next command runs. */
bool dw_files_load_command(DwFiles *self, const char *path, GError **error);
bool dw_files_save_command(DwFiles *self, const char *path, GError **error);
