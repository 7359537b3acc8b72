/* The menu that changes, loads and saves an RGB document's palette. */
#pragma once

#include "session/editor.h"

#include <gtk/gtk.h>

void dw_palette_menu_attach(GtkMenuButton *button, DwEditor *editor);
/* Gives the document full colour first, if it lacks that. */
void dw_palette_load(DwEditor *editor, const char *path);
