/* Fitting a picture to dots, with a live preview. */
#pragma once

#include "session/editor.h"

#include <adwaita.h>

#define DW_TYPE_IMPORT_DIALOG (dw_import_dialog_get_type())
G_DECLARE_FINAL_TYPE(DwImportDialog, dw_import_dialog, DW, IMPORT_DIALOG, AdwWindow)

/* Takes over a picture that is to be a document of its own. */
typedef void (*DwImported)(gpointer data, DwDocument *document, const char *name);

/* Whether such a file has choices to make, or is one that an import adds to the open document. */
bool dw_import_is_needed(GBytes *bytes, const char *path, bool is_import);
/* With `as_new`, the picture is offered as a document of its own. */
void dw_import_dialog_show(GtkWindow *parent, DwEditor *editor, GBytes *picture, const char *path,
                           bool as_new, DwImported start, gpointer data);
