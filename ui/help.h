/* The windows that list the keys and the commands. */
#pragma once

#include "widgets/helpers.h"

void dw_show_shortcuts(GtkWindow *parent);
/* For output that is too long for the console's log. The text is plain. */
void dw_show_listing(GtkWindow *parent, const char *title, const char *text);
