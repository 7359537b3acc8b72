/* The question that comes before unsaved work would be lost. */
#pragma once

#include "files/saving.h"

void dw_files_ask_about_unsaved(DwFiles *self, DwContinuation next, gpointer data);
/* Asks, closes the window, and notes its file for the next launch. */
void dw_files_close(DwFiles *self);
