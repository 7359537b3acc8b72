/* Writing the window's document, or an export, on a thread. */
#pragma once

#include "files/files.h"

/* Called once it is settled whether unsaved work may go. */
typedef void (*DwContinuation)(DwFiles *self, bool proceed, gpointer data);

void dw_files_save(DwFiles *self);
void dw_files_save_as(DwFiles *self);
/* Saves, asking for a name if need be. `next` may be NULL. */
void dw_files_save_then(DwFiles *self, DwContinuation next, gpointer data);
/* It copies the document and the options. */
void dw_files_export(DwFiles *self, const DwDocument *document, const char *path,
                     const DwFormat *format, const DwWriteOptions *options);
/* The typed SAVE, which ends, later, with dw_editor_resume(). The path may be NULL. */
void dw_files_save_command(DwFiles *self, const char *path);
