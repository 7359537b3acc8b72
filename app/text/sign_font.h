/* Our own fonts for signs of eight and seven rows. Their ASCII is the 5×7 font's. */
#pragma once

#include "text/font.h"

#define DW_SIGN_FONT_ROWS 8

/* Latin with its accents, Greek, Cyrillic and Thai. */
DwFont *dw_sign_font(void);
/* The same without Thai, and with nothing below the baseline. */
DwFont *dw_short_font(void);
