/* Small dialogs that ask for a command's arguments. */
#pragma once

#include "session/editor.h"
#include "widgets/helpers.h"

void dw_prompt_resize(GtkWindow *parent, DwEditor *editor);
void dw_prompt_replace(GtkWindow *parent, DwEditor *editor, bool all_frames);
void dw_prompt_layer_name(GtkWindow *parent, DwEditor *editor);
/* Activates "win.create" with width, height and colour mode. */
void dw_prompt_new_document(GtkWindow *parent, DwEditor *editor, DwRaster suggested);
