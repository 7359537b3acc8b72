#include "text/cell_font.h"

#include "base/decode.h"

#define DESCENDERS "gjpqy"
#define DESCENT 2
#define ROW_STRIDE (DW_CELL_WIDTH + 1)

typedef struct {
    char cells[DW_CELL_CHARACTERS][DW_CELL_TEXT_SIZE];
} Cells;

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
static bool read_glyphs(Cells *font, const char *text, GError **error)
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

static DwGlyph *draw(DwFont *font, gunichar character)
{
    if (character >= DW_CELL_CHARACTERS || !g_ascii_isprint(character))
        return NULL;
    return dw_glyph_new_from_rows(
        ((const Cells *)font->data)->cells[character], DW_CELL_WIDTH, DW_CELL_HEIGHT,
        (strchr(DESCENDERS, (int)character) ? DESCENT : 0) - DW_CELL_HEIGHT, DW_CELL_ADVANCE);
}

static DwFont *font_for_cells(gconstpointer cells)
{
    return dw_font_new((DwFont){DW_CELL_HEIGHT, DESCENT, .draw = draw, .data = (gpointer)cells,
                                .is_built_in = cells == dw_builtin_cells});
}

DwFont *dw_small_font(void)
{
    static DwFont *font;

    if (!font)
        font = font_for_cells(dw_builtin_cells);
    return font;
}

DwFont *dw_cell_font_new(GBytes *bytes, GError **error)
{
    g_autofree Cells *cells = g_memdup2(dw_builtin_cells, sizeof *cells);
    g_autofree char *text = dw_text_decode(bytes, NULL, NULL, NULL);

    if (!text || strstr(text, "STARTFONT")) {
        g_set_error(error, DW_ERROR, DW_ERROR_INVALID,
                    _("this is no sound BDF, PCF, TrueType, OpenType or FONT.TXT font"));
        return NULL;
    }
    return read_glyphs(cells, text, error) ? font_for_cells(g_steal_pointer(&cells)) : NULL;
}
