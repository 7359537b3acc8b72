/* The ways in which a window gets another document. All that would lose unsaved work ask first. */
#pragma once

#include "files/files.h"

void dw_files_choose_and_open(DwFiles *self);
void dw_files_open(DwFiles *self, const char *path);
void dw_files_reload(DwFiles *self);
void dw_files_open_location(DwFiles *self, GFile *file);
void dw_files_open_example(DwFiles *self, const char *name);
/* Takes over a document that has no file, and shows this frame of it. It counts as unsaved work if
 * `is_work`. */
void dw_files_start(DwFiles *self, DwDocument *document, const char *name, bool is_work, int frame);
/* Opens what was open last; at the first launch, an example. */
void dw_files_resume(DwFiles *self);
/* Takes over the draft. */
void dw_files_recover(DwFiles *self, DwDraft *draft);

void dw_files_choose_and_import(DwFiles *self);
void dw_files_import_bytes(DwFiles *self, GBytes *picture, const char *name);
/* A picture is imported; anything else is opened. */
void dw_files_drop(DwFiles *self, GFile *file);

/* The typed LOAD and IMPORT. Each ends, later, with dw_editor_resume(). The path may be NULL. */
void dw_files_load_command(DwFiles *self, const char *path);
void dw_files_import_command(DwFiles *self, const char *path);
