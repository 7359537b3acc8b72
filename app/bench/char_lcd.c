#include "bench/char_lcd.h"

#include "bench/c_table.h"
#include "text/cell_font.h"

#define PITCH 5
#define BORDER 14
#define CELL_WIDTH (BENCH_GLYPH_WIDTH + 1)
#define CELL_HEIGHT (BENCH_GLYPH_HEIGHT + 1)

/* Where the set leaves ASCII. The shapes are our own. */
static const struct {
    gunichar character;
    uint8_t code;
    const char *shape;
} extras[] = {
    {U'¥', 0x5C, "#...# .#.#. ..#.. ##### ..#.. ##### ..#.."},
    {U'→', 0x7E, "..... ..#.. ...#. ##### ...#. ..#.. ....."},
    {U'←', 0x7F, "..... ..#.. .#... ##### .#... ..#.. ....."},
    {U'·', 0xA5, "..... ..... ..... .##.. .##.. ..... ....."},
    {U'°', 0xDF, "###.. #.#.. ###.. ..... ..... ..... ....."},
    {U'ä', 0xE1, ".#.#. ..... .#### #...# #...# #..## .##.#"},
    {U'µ', 0xE4, "..... ..... #...# #...# #..## ###.# #...."},
    {U'μ', 0xE4, NULL},
    {U'ñ', 0xEE, ".###. ..... ####. #...# #...# #...# #...#"},
    {U'ö', 0xEF, ".#.#. ..... .###. #...# #...# #...# .###."},
    {U'Ω', 0xF4, ".###. #...# #...# #...# .#.#. .#.#. ##.##"},
    {U'ü', 0xF5, ".#.#. ..... #...# #...# #...# #...# .####"},
    {U'π', 0xF7, "..... ..... ##### .#.#. .#.#. .#.#. #...#"},
    {U'÷', 0xFD, "..... ..#.. ..... ##### ..... ..#.. ....."},
    {U'█', 0xFF, NULL},
};

/* -1 if the set lacks it. */
static int code_of(gunichar character)
{
    for (size_t i = 0; i < G_N_ELEMENTS(extras); i++)
        if (extras[i].character == character)
            return extras[i].code;
    if (g_unichar_isspace(character))
        return ' ';
    return character > ' ' && character < '~' && character != '\\' ? (int)character : -1;
}

bool dw_lcd_set_text(DwLcd *lcd, int columns, int rows, const char *text, GError **error)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autofree char *composed = g_utf8_normalize(valid, -1, G_NORMALIZE_NFC);
    int row = 0;
    int column = 0;

    if (columns < BENCH_LEAST_COLUMNS || columns > BENCH_MOST_COLUMNS || rows > BENCH_MOST_ROWS)
        return dw_fail(error, DW_ERROR_USAGE, _("an LCD has from 8×1 to 20×4 characters"));
    lcd->columns = columns;
    lcd->rows = rows;
    memset(lcd->codes, ' ', sizeof lcd->codes);
    for (const char *at = composed; *at; at = g_utf8_next_char(at)) {
        bool is_glyph = at[0] == '\\' && at[1] >= '0' && at[1] < '0' + BENCH_GLYPHS;
        bool is_break = at[0] == '\n' || (at[0] == '\\' && at[1] == 'n');
        int code = is_glyph ? at[1] - '0' : code_of(g_utf8_get_char(at));

        if (is_break || column == columns) {
            row++;
            column = 0;
        }
        if (!is_break && code < 0)
            return dw_fail(error, DW_ERROR_INVALID,
                           _("the LCD has no “%.*s”; draw it as a custom character, and write \\0 "
                             "to \\7 for it"),
                           (int)(g_utf8_next_char(at) - at), at);
        if (!is_break && row >= rows && code != ' ')
            return dw_fail(error, DW_ERROR_INVALID, _("the text is too long for %d×%d characters"),
                           columns, rows);
        if (!is_break && row < rows)
            lcd->codes[row * columns + column++] = code;
        at += *at == '\\';
    }
    return true;
}

bool dw_lcd_set_glyphs(DwLcd *lcd, const DwDocument *document, GError **error)
{
    int across = document->width / BENCH_GLYPH_WIDTH;
    int count = across * dw_document_frame_count(document);

    if (document->height != BENCH_GLYPH_HEIGHT || document->width % BENCH_GLYPH_WIDTH != 0 ||
        count > BENCH_GLYPHS)
        return dw_fail(
            error, DW_ERROR_INVALID,
            _("custom characters are up to eight pictures of 5×8 dots, as frames or side by side"));
    memset(lcd->glyphs, 0, sizeof lcd->glyphs);
    for (int glyph = 0; glyph < count; glyph++) {
        g_autoptr(DwImage) image = dw_document_flatten(document, glyph / across);
        for (int y = 0; y < BENCH_GLYPH_HEIGHT; y++)
            for (int x = 0; x < BENCH_GLYPH_WIDTH; x++)
                lcd->glyphs[glyph][y] =
                    lcd->glyphs[glyph][y] << 1 |
                    dw_colour_is_lit(DW_DOT(image, glyph % across * BENCH_GLYPH_WIDTH + x, y));
    }
    return true;
}

static bool is_lit(const DwLcd *lcd, uint8_t code, int x, int y)
{
    const char *shape = code < DW_CELL_CHARACTERS ? dw_builtin_cells[code] : NULL;

    if (code < BENCH_GLYPHS)
        return lcd->glyphs[code][y] >> (BENCH_GLYPH_WIDTH - 1 - x) & 1;
    for (size_t i = 0; i < G_N_ELEMENTS(extras); i++)
        if (extras[i].code == code && extras[i].shape)
            shape = extras[i].shape;
    return !shape || (y < DW_CELL_HEIGHT && shape[y * (DW_CELL_WIDTH + 1) + x] == '#');
}

static bool is_gap(int x, int y)
{
    return x % CELL_WIDTH == BENCH_GLYPH_WIDTH || y % CELL_HEIGHT == BENCH_GLYPH_HEIGHT;
}

DwImage *dw_lcd_dots(const DwLcd *lcd)
{
    DwImage *image = dw_image_new(lcd->columns * CELL_WIDTH - 1, lcd->rows * CELL_HEIGHT - 1);

    for (int y = 0; y < image->height; y++)
        for (int x = 0; x < image->width; x++)
            if (!is_gap(x, y) &&
                is_lit(lcd, lcd->codes[y / CELL_HEIGHT * lcd->columns + x / CELL_WIDTH],
                       x % CELL_WIDTH, y % CELL_HEIGHT))
                DW_DOT(image, x, y) = DW_AMBER;
    return image;
}

static void draw_lcd(cairo_t *cairo, gconstpointer lcd)
{
    g_autoptr(DwImage) dots = dw_lcd_dots(lcd);

    dw_set_colour(cairo, 0x9CC83C);
    cairo_paint(cairo);
    for (int lit = 0; lit < 2; lit++) {
        for (int y = 0; y < dots->height; y++)
            for (int x = 0; x < dots->width; x++)
                if (!is_gap(x, y) && (DW_DOT(dots, x, y) != 0) == lit)
                    cairo_rectangle(cairo, BORDER + x * PITCH, BORDER + y * PITCH, PITCH - 0.6,
                                    PITCH - 0.6);
        dw_set_colour(cairo, lit ? 0x18240C : 0x8CB834);
        cairo_fill(cairo);
    }
}

DwSketch dw_lcd_sketch(const DwLcd *lcd)
{
    return (DwSketch){2 * BORDER + (lcd->columns * CELL_WIDTH - 1) * PITCH,
                      2 * BORDER + (lcd->rows * CELL_HEIGHT - 1) * PITCH, draw_lcd, lcd};
}

char *dw_lcd_table(const DwLcd *lcd)
{
    GString *file = dw_c_file_new("For an HD44780. The glyphs go to CGRAM from address 0, and each "
                                  "row of text to its address.");

    dw_c_file_add_table(file, "lcd_glyphs", (const uint8_t *)lcd->glyphs, BENCH_GLYPHS,
                        BENCH_GLYPH_HEIGHT);
    dw_c_file_add_table(file, "lcd_row_addresses",
                        (uint8_t[]){0, 0x40, lcd->columns, 0x40 + lcd->columns}, 0, lcd->rows);
    dw_c_file_add_table(file, "lcd_text", lcd->codes, lcd->rows, lcd->columns);
    return g_string_free(file, FALSE);
}

void dw_lcd_pack(const DwLcd *lcd, DwRequestBatch *batch)
{
    uint8_t payload[BENCH_PAYLOAD_BYTES];

    memcpy(payload, lcd->glyphs, BENCH_GLYPH_BYTES);
    memcpy(payload + BENCH_GLYPH_BYTES, lcd->codes, sizeof lcd->codes);
    dw_request_batch_add(batch, BENCH_SHOW_LCD, lcd->columns, payload,
                         BENCH_GLYPH_BYTES + lcd->columns * lcd->rows);
}
