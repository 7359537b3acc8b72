/* Fonts of fixed cells: our 5×7 and classic ones, and the original editor's FONT.TXT. */
#pragma once

#include "text/font.h"

#define DW_CELL_WIDTH 5
#define DW_CELL_HEIGHT 7
#define DW_CELL_ADVANCE 6
#define DW_CELL_CHARACTERS 128
/* Each row is five of '#' (lit) or '.', and one character that parts it from the next. */
#define DW_CELL_TEXT_SIZE (DW_CELL_HEIGHT * (DW_CELL_WIDTH + 1))

extern const char dw_builtin_cells[DW_CELL_CHARACTERS][DW_CELL_TEXT_SIZE];

DwFont *dw_small_font(void);
DwFont *dw_classic_font(void);
/* Characters that FONT.TXT lacks keep their built-in shapes. */
DwFont *dw_cell_font_new(GBytes *bytes, GError **error);
