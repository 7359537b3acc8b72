/* The classic protocol, written out from its description and sharing no code with the driver. */
#pragma once

#include "document/image.h"

/* Byte 0, the 512 picture bytes, then `mode` unless it is negative. */
GByteArray *classic_bytes(const DwImage *image, int mode);
