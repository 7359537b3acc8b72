/* How long it is until a date or a time. */
#pragma once

#include "base/base.h"

/*
 * For 2027-01-01, the whole calendar days left. For 2027-01-01 18:00, or a daily 18:00, the time
 * left, as 6d 08:54:53. What has passed gives zero. NULL if `moment` is none of these.
 */
char *dw_countdown_text(const char *moment, GDateTime *now);
