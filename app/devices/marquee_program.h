/* One pass of a document as the sign stores it: columns, and segments that slide a window on them.
 */
#pragma once

#include "document/document.h"
#include "marquee/marquee_protocol.h"

/* It may be larger than the sign's memory, and is then good only for its size. */
GByteArray *dw_marquee_program(const DwDocument *document, GError **error);
