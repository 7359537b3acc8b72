/* Dots on the system clipboard, where they are a picture with a pixel for each dot. */
#pragma once

#include "session/editor.h"
#include "widgets/helpers.h"

void dw_clipboard_offer(GtkWidget *window, const DwImage *dots, DwColourMode colours);
/* Pastes what is dots already. Other pictures go to "win.import-bytes", and files to "win.drop". */
void dw_clipboard_paste(GtkWidget *window, DwEditor *editor);
/* Copied frames stay in the program, for all its windows. */
void dw_clipboard_copy_frames(GtkWidget *window, DwEditor *editor);
void dw_clipboard_paste_frames(DwEditor *editor);
