/* Fonts of 5×7 cells: the built-in one, and the original editor's FONT.TXT. */
#pragma once

#include "draw/pen.h"

#define DW_CELL_WIDTH 5
#define DW_CELL_HEIGHT 7
#define DW_CELL_ADVANCE 6
#define DW_CELL_CHARACTERS 128
/* Each row is five of '#' (lit) or '.', and one character that parts it from the next. */
#define DW_CELL_TEXT_SIZE (DW_CELL_HEIGHT * (DW_CELL_WIDTH + 1))

typedef struct {
    char cells[DW_CELL_CHARACTERS][DW_CELL_TEXT_SIZE];
} DwCellFont;

extern const char dw_builtin_cells[DW_CELL_CHARACTERS][DW_CELL_TEXT_SIZE];

/* Characters that FONT.TXT lacks keep their built-in shapes. Free with g_free(). */
DwCellFont *dw_cell_font_load(const char *path, GError **error);
/* The first character that cell fonts cannot draw, or NULL. */
const char *dw_cell_font_find_missing(const char *text);
/* A NULL font is the built-in one. No character may be missing. */
void dw_cell_font_draw(const DwCellFont *font, const DwPen *pen, int64_t x, int64_t y,
                       const char *text);
