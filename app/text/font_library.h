/* Finds and loads fonts. The library keeps each for good, so callers free none. */
#pragma once

#include "text/font.h"

#define DW_FONT_SMALL "5x7"
#define DW_FONT_CLASSIC "classic"

/*
 * The name is one of ours, a file, an X11 bitmap font or an installed family; "" is the default.
 * An outline font is sized to fit `rows`, unless the name ends in a colon and a size in dots.
 */
DwFont *dw_font_open(const char *name, int rows, GError **error);
/* A copy of the name without its size, which is 0 if it has none. */
char *dw_font_split_name(const char *name, int *pixels);
/* `first` if it has all the characters, else another font that has, else NULL. Hold the lock. */
DwFont *dw_font_for(DwFont *first, const gunichar *characters, int count);
/* Ours, then the bitmap fonts that suit a sign, then the installed families. The caller frees it.
 */
GStrv dw_font_names(void);
