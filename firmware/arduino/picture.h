/* The codes that change the picture. They take what follows them from the source. */
#pragma once

#include "arduino/core.h"

/* To one blank plane, with black inks. False if the settings' size does not fit. */
bool picture_reset(void);
/* False for a code that makes no sense here, which then changes nothing. */
bool picture_obey(uint8_t code);
void picture_slide(uint8_t way);
