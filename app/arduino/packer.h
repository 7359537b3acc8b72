/* Compresses codes into packets, which the firmware unpacks straight from its flash. */
#pragma once

#include "base/base.h"

/* Appends them. Offsets count from the start of `store`. */
void dw_pack_codes(GByteArray *store, const GByteArray *codes);
