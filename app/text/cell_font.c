#include "text/cell_font.h"

#include "base/decode.h"
#include "base/files.h"

#define DESCENDERS "gjpqy"
#define DESCENT 2
#define ROW_STRIDE (DW_CELL_WIDTH + 1)

static const char file_order[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

static bool read_row(const DwLines *lines, char *row, GError **error)
{
    if (g_utf8_pointer_to_offset(lines->line, lines->end) > DW_CELL_WIDTH)
        return dw_fail(error, DW_ERROR_INVALID,
                       _("line %d: a row of a glyph has %d characters at most"), lines->number,
                       DW_CELL_WIDTH);

    const char *place = lines->line;
    for (int x = 0; x < DW_CELL_WIDTH; x++) {
        bool inside = place < lines->end;
        row[x] = inside && strchr("0Oo", *place) ? '#' : '.';
        if (inside)
            place = g_utf8_next_char(place);
    }
    return true;
}

/*
 * Unlit dots may be spaces, which editors trim, so a row can be an empty line and only its place
 * tells it from a separator. In a font with visible unlit dots, empty lines are merely skipped.
 */
static bool read_glyphs(DwCellFont *font, const char *text, GError **error)
{
    DwLines lines = {.rest = text};
    bool by_place = text[strspn(text, "0Oo \t\n")] == '\0';

    for (const char *character = file_order; *character; character++) {
        for (int y = 0; y < DW_CELL_HEIGHT; y++) {
            bool found = dw_lines_next(&lines);
            while (found && !by_place && lines.start == lines.end)
                found = dw_lines_next(&lines);
            if (!found)
                return dw_fail(error, DW_ERROR_INVALID,
                               _("the font ends in the glyph “%c”; it needs 0–9, A–Z and a–z, of 7 "
                                 "lines each"),
                               *character);
            if (!read_row(&lines, font->cells[(int)*character] + (ptrdiff_t)y * ROW_STRIDE, error))
                return false;
        }
        if (dw_lines_next(&lines) && lines.start != lines.end)
            return dw_fail(error, DW_ERROR_INVALID,
                           _("line %d: an empty line must follow the 7 rows of “%c”"), lines.number,
                           *character);
    }
    return true;
}

DwCellFont *dw_cell_font_load(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = dw_file_read(path, error);
    if (!bytes)
        return NULL;

    g_autofree DwCellFont *font = g_memdup2(dw_builtin_cells, sizeof *font);
    g_autofree char *text = dw_text_decode(bytes, error);
    if (text && read_glyphs(font, text, error))
        return g_steal_pointer(&font);

    g_autofree char *label = dw_file_label(path);
    g_prefix_error(error, "%s: ", label);
    return NULL;
}

const char *dw_cell_font_find_missing(const char *text)
{
    while (g_ascii_isprint(*text))
        text++;
    return *text ? text : NULL;
}

void dw_cell_font_draw(const DwCellFont *font, const DwPen *pen, int64_t x, int64_t y,
                       const char *text)
{
    for (; *text && x < pen->image->width; text++, x += DW_CELL_ADVANCE) {
        const char *cell = (font ? font->cells : dw_builtin_cells)[(int)*text];
        int64_t top = y + (strchr(DESCENDERS, *text) ? DESCENT : 0);
        for (int i = 0; i < DW_CELL_TEXT_SIZE; i++)
            if (cell[i] == '#') {
                int64_t left = x + i % ROW_STRIDE;
                int64_t row = top + i / ROW_STRIDE;
                dw_pen_fill(pen, (DwBox){left, row, left, row});
            }
    }
}
