/* Mends what BDF fonts lack as they are really published, and FreeType insists on. */
#pragma once

#include "base/base.h"

/*
 * The font as plain ASCII lines, with a true count of its glyphs and a last line. NULL if it is no
 * BDF font, or ends inside a glyph.
 */
GBytes *dw_bdf_repair(GBytes *bytes);
