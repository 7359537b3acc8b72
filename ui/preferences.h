/* The few settings that belong to no page. */
#pragma once

#include "widgets/helpers.h"

/* Makes the application follow them. */
void dw_preferences_apply(GSettings *settings);
void dw_preferences_show(GtkWindow *parent, GSettings *settings);
