/* Shortcuts for a keyboard that has no Latin layout at all, where GTK finds none of them. */
#pragma once

#include "widgets/helpers.h"

/* In every window from now on, such a keyboard's keys count as the US layout's in their places. */
void dw_latin_keys_install(void);
