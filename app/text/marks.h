/* Puts vowels, tone marks and accents on a letter, by their ink, so that none touches another. */
#pragma once

#include "text/font.h"

#define DW_MAX_CLUSTER 6

/*
 * A letter and its marks, all of which the font has, as one glyph of the letter's advance.
 * It keeps within this many rows above and below the baseline if it can.
 */
DwGlyph *dw_stack_marks(DwFont *font, const gunichar *characters, int count, int headroom,
                        int footroom);
