/* The command line: history, completion, errors in place, and a log of all that is run. */
#pragma once

#include "session/editor.h"
#include "widgets/helpers.h"

#define DW_TYPE_CONSOLE (dw_console_get_type())
G_DECLARE_FINAL_TYPE(DwConsole, dw_console, DW, CONSOLE, GtkBox)

void dw_console_attach(DwConsole *self, DwEditor *editor);
