/* Version 1 of the settings had one port, with its protocol and wiring. That becomes a saved sign.
 */
#pragma once

#include "signs/sign.h"

/* A key's value as a new reference, or NULL if the user has not set it. */
typedef GVariant *(*DwSettingLookup)(gpointer settings, const char *key);

/* False if the settings describe no board. A sign that was set up but not in use gets no port. */
bool dw_old_settings_to_sign(DwSettingLookup lookup, gpointer settings, DwSign *sign);
/* The same from the window's settings file. */
bool dw_old_settings_read(DwSign *sign);
