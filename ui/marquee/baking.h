/* Turning a playlist into frames, as a document of their own. */
#pragma once

#include "files/files.h"

/* It works on a thread, on a copy of the document, which has messages. */
void dw_bake_messages(GtkWindow *window, DwFiles *files, const DwSession *session);
