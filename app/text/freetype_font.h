/* BDF, PCF, TrueType and OpenType fonts, through FreeType and HarfBuzz. */
#pragma once

#include "text/font.h"

typedef struct {
    /* 0 for the largest size whose letters and marks fit the rows. */
    int pixels;
    int rows;
    /* Make room for Arabic too, which reaches further each way than Latin. */
    bool for_joined_script;
    /* Emoji keep their colours; else they become shapes. */
    bool in_colour;
} DwFontSize;

/* NULL if FreeType cannot read the bytes. */
DwFont *dw_freetype_font_new(GBytes *bytes, int face, DwFontSize size);
