/* Our own fonts for signs of eight and seven rows. Their ASCII is the 5×7 font's. */
#pragma once

#include "text/font.h"

#define DW_SIGN_FONT_ROWS 8

/* Latin with its accents, Greek, Cyrillic and Thai. */
DwFont *dw_sign_font(void);
/* The same without Thai, and with nothing below the baseline. */
DwFont *dw_short_font(void);

/* A BDF property: the font is a copy of the eight-row one, and has its way with Thai marks. */
#define DW_THAI_BESIDE_PROPERTY "_DOTWRIGHT_THAI_BESIDE"

/* That way, as a font's `compose`. It gives NULL unless the marks are Thai. */
DwGlyph *dw_thai_compose(DwFont *font, const gunichar *characters, int count);
