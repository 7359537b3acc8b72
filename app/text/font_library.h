/* Finds and loads fonts. The library keeps each for good, so callers free none. */
#pragma once

#include "text/font.h"

#define DW_FONT_SMALL "5x7"
#define DW_FONT_SHORT "seven-rows"
#define DW_FONT_SIGN "eight-rows"
#define DW_FONT_CLASSIC "classic"
/* Three of X11's. The prefix tells one from ours of the same name. */
#define DW_X11_PREFIX "x11-"
#define DW_FONT_NARROW (DW_X11_PREFIX "5x7")
#define DW_FONT_TINY "4x6"
#define DW_FONT_USUAL "7x14"
#define DW_USUAL_FONT_ROWS 14
/* It needs this many rows for a line of capitals and small letters. */
#define DW_LEAST_ROWS_FOR_USUAL_FONT 12

/*
 * The name is one of ours, a file, an X11 bitmap font or an installed family; "" is the default.
 * An outline font is sized to fit `rows`, unless the name ends in a colon and a size in dots.
 */
DwFont *dw_font_open(const char *name, int rows, GError **error);
/* The same, but the name is never taken for a file's. */
DwFont *dw_font_open_installed(const char *name, int rows, GError **error);
/* A copy of the name without its size, which is 0 if it has none. */
char *dw_font_split_name(const char *name, int *pixels);
/* The font that "" stands for in this many rows. */
const char *dw_font_default_name(int rows);
/* Ours, the bitmap fonts that suit a sign, then the installed families. The caller frees it. */
GStrv dw_font_names(void);
/* Whether one of those has all the letters and digits of the text. It loads no outline font. */
bool dw_font_covers(const char *name, const char *text);

/* For fallback. Hold the lock; each gives NULL if there is no such font. */
DwFont *dw_font_open_bitmap(const char *name);
DwFont *dw_font_open_outline_for(gunichar character, int rows);
DwFont *dw_font_open_emoji(int rows, bool in_colour);
/* Whether its script's letters change shape with their neighbours. */
bool dw_needs_shaping(gunichar character);
