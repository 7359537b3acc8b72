#include "text/sign_font.h"

#include "text/cell_font.h"
#include "text/glyph_changes.h"
#include "text/sign_drawings.h"

#define LOW_ROWS 5
#define MOST_PARTS 4

enum {
    ACUTE = 0x301,
    CARON = 0x30C,
    HORN = 0x31B,
};

static bool is_thai(gunichar character)
{
    return character >= 0xE00 && character < 0xE80;
}

static DwGlyph *draw_plain(gunichar character)
{
    const char *twin = character > 127 ? g_utf8_strchr(dw_ascii_twins, -1, character) : NULL;
    DwGlyph *glyph =
        dw_drawing_find(is_thai(character) ? dw_thai_drawings : dw_letter_drawings, character);

    glyph = glyph ? glyph : dw_drawing_find(dw_accent_drawings, character);
    return glyph ? glyph
                 : dw_small_font()->draw(dw_small_font(),
                                         twin ? (gunichar)*g_utf8_next_char(twin) : character);
}

/* It loses rows that repeat, until its top is no higher than this. */
static void lower_top(DwGlyph *glyph, int top)
{
    for (DwBitmap *lower; glyph->dots && glyph->top < top && (lower = dw_ink_shorten(glyph->dots));
         glyph->top++) {
        dw_bitmap_unref(glyph->dots);
        glyph->dots = lower;
    }
}

static bool stands_above(gunichar mark)
{
    return g_unichar_combining_class(mark) == 230;
}

/* Czech's ď, ľ and ť have a tick after the letter, and Greek capitals their accent before it. */
static DwGlyph *put_tick(gunichar letter, gunichar mark)
{
    bool is_after = mark == CARON && letter < 128 && strchr("dltL", (int)letter);
    bool is_before = mark == ACUTE && g_unichar_isupper(letter) &&
                     g_unichar_get_script(letter) == G_UNICODE_SCRIPT_GREEK;
    DwGlyph *glyph = is_after || is_before ? draw_plain(letter) : NULL;

    if (!glyph)
        return NULL;

    g_autoptr(DwGlyph) tick = dw_glyph_new_from_rows("# #", 1, 2, -DW_CELL_HEIGHT, 0);
    int column = is_before ? 0 : letter == 'd' ? glyph->advance : glyph->advance - 2;
    glyph->left += is_before ? 2 : 0;
    glyph->advance += is_before || letter == 'd' ? 2 : 0;
    dw_glyph_add(glyph, tick, column, 0);
    return glyph;
}

/* Two accents above, as Vietnamese has, stand side by side. */
static DwGlyph *put_accents(gunichar letter, const gunichar *marks, int count)
{
    int above = 0;

    for (int i = 0; i < count; i++)
        above += stands_above(marks[i]);

    DwGlyph *glyph = above > 0 ? dw_drawing_find(dw_low_letter_drawings, letter) : NULL;
    glyph = glyph ? glyph : draw_plain(letter);
    if (glyph && above > 0)
        lower_top(glyph, -LOW_ROWS);

    int centring = glyph ? (glyph->advance - DW_CELL_ADVANCE) / 2 : 0;
    for (int i = 0, column = 0; glyph && i < count; i++) {
        g_autoptr(DwGlyph) mark = dw_drawing_find(dw_accent_drawings, marks[i]);
        if (!mark) {
            g_clear_pointer(&glyph, dw_glyph_free);
            break;
        }

        bool shares_rows = stands_above(marks[i]) && above > 1;
        /* Under a descender there is no room. */
        bool is_pushed_aside = mark->top >= 0 && glyph->dots && dw_glyph_box(glyph).bottom >= 0;
        int x = shares_rows       ? column - mark->left
                : is_pushed_aside ? glyph->advance - mark->left
                                  : centring;
        int y = stands_above(marks[i])                       ? -LOW_ROWS
                : marks[i] == HORN && glyph->top < -LOW_ROWS ? -1
                                                             : 0;
        dw_glyph_add(glyph, mark, x, y);
        column += shares_rows ? mark->dots->width + 1 : 0;
        glyph->advance = MAX(glyph->advance, (int)dw_glyph_box(glyph).right + 2);
    }
    return glyph;
}

static DwGlyph *draw_with_marks(const gunichar *characters, int count)
{
    gunichar parts[2 * MOST_PARTS + 2];
    int length =
        (int)MIN(g_unichar_fully_decompose(characters[0], FALSE, parts, MOST_PARTS), MOST_PARTS);

    for (int i = 1; i < count && length < (int)G_N_ELEMENTS(parts); i++)
        parts[length++] = characters[i];
    if (length == 1)
        return draw_plain(parts[0]);

    DwGlyph *glyph = length == 2 ? put_tick(parts[0], parts[1]) : NULL;
    return glyph ? glyph : put_accents(parts[0], parts + 1, length - 1);
}

static DwGlyph *compose(DwFont *font, const gunichar *characters, int count)
{
    DwGlyph *glyph = count > 1 ? dw_thai_compose(font, characters, count) : NULL;

    glyph = glyph ? glyph : draw_with_marks(characters, count);
    if (!glyph && count > 1)
        glyph = draw_with_marks(characters, 1);
    if (glyph && glyph->dots && font->descent == 0 && dw_glyph_box(glyph).bottom >= 0) {
        lower_top(glyph, 1 - DW_CELL_HEIGHT);
        glyph->top--;
    }
    return glyph;
}

static DwGlyph *draw(DwFont *font, gunichar character)
{
    return is_thai(character) && font->descent == 0 ? NULL : compose(font, &character, 1);
}

static DwFont *font_with_descent(int descent)
{
    return dw_font_new(
        (DwFont){DW_CELL_HEIGHT, descent, .draw = draw, .compose = compose, .is_built_in = true});
}

DwFont *dw_sign_font(void)
{
    static DwFont *font;

    if (!font)
        font = font_with_descent(1);
    return font;
}

DwFont *dw_short_font(void)
{
    static DwFont *font;

    if (!font)
        font = font_with_descent(0);
    return font;
}
