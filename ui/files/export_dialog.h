/* Choosing a format and its options, with a preview of the picture or text. */
#pragma once

#include "files/files.h"

#define DW_TYPE_EXPORT_DIALOG (dw_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(DwExportDialog, dw_export_dialog, DW, EXPORT_DIALOG, AdwWindow)

/* With `takes_messages`, a GIF gets the playlist, and other formats the current message's strip. */
bool dw_export_dialog_show(GtkWindow *parent, DwFiles *files, DwEditor *editor, bool takes_messages,
                           GError **error);
