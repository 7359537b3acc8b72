/* Fitting a picture to dots, with a live preview. */
#pragma once

#include "files/files.h"

#define DW_TYPE_IMPORT_DIALOG (dw_import_dialog_get_type())
G_DECLARE_FINAL_TYPE(DwImportDialog, dw_import_dialog, DW, IMPORT_DIALOG, AdwWindow)

/* With `as_new`, the picture is offered as a document of its own. */
void dw_import_dialog_show(GtkWindow *parent, DwFiles *files, DwEditor *editor, GBytes *picture,
                           const char *path, bool as_new);
