/* One pass of content as the sign stores it: columns, and segments that slide a window on them.
 */
#pragma once

#include "marquee/marquee_protocol.h"
#include "playback/content.h"

/* It may be larger than the sign's memory, and is then good only for its size. */
GByteArray *dw_marquee_program(const DwContent *content, GError **error);
