/* Recent files and the examples, and the menu of both. */
#pragma once

#include "document/document.h"

void dw_recent_add(GSettings *settings, const char *path);
/* Its items activate "win.open-path" and "win.open-example". */
GMenuModel *dw_open_menu_new(GSettings *settings);
/* NULL for an unknown name. */
DwDocument *dw_example_read(const char *name, const char **title);
