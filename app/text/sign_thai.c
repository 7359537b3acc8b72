/*
 * Our own drawing of Thai in eight rows. Letters take the lowest five, so that a dark row parts
 * them from their marks. A tone mark stands beside a vowel, since a sign has columns to spare and
 * no rows, and a letter rises to make room for a vowel below.
 */
#include "text/glyph_changes.h"
#include "text/sign_drawings.h"
#include "text/sign_font.h"

#define TOP_ROW (-7)
#define BOTTOM_ROW 0
#define MARK_ROWS 2
#define RISE (MARK_ROWS + 1)

enum {
    SARA_U = 0xE38,
    PHINTHU = 0xE3A,
    MAI_EK = 0xE48,
    THANTHAKHAT = 0xE4C,
    NIKHAHIT = 0xE4D,
};

const DwDrawing dw_thai_drawings[] = {
    {"ก", ".###. #...# .#..# #...# #...#", true},
    {"ข", "##..# ###.# ..#.# ..#.# ..###", true},
    {"ฃ", "#.#..# ####.# ...#.# ...#.# ...###", true},
    {"ค", ".###. #...# #.#.# ##..# #...#", true},
    {"ฅ", "##.## #.#.# #...# ###.# #...#", true},
    {"ฆ", "#.#...# ####..# ..#...# .####.# .##..##", true},
    {"ง", "..## ..## #..# .#.# ..##", true},
    {"จ", ".###. #...# .##.# ..#.# ..###", true},
    {"ฉ", ".###.. ....#. ##..#. .#.### .##.##", true},
    {"ช", "##..## ###.#. ..#..# ..#..# ..####", true},
    {"ซ", "#.#..## ####.#. ...#..# ...#..# ...####", true},
    {"ฌ", ".###...# #...#..# .#..#..# #..###.# ##.##.##", true},
    {"ญ", ".###..# #...#.# .#..### #...... ##..###", true},
    {"ฎ", "..###. .#...# ##...# .....# .#####", true},
    {"ฏ", "..###. .#...# ##...# ...#.# .##.##", true},
    {"ฐ", ".#### #.... .###. ...#. ..##. ..... ##.##", true},
    {"ฑ", "#.#..#. ###.#.# ..##..# ..#...# ..#...#", true},
    {"ฒ", "##.##..# #.#.#..# #...#..# #..###.# ##.##.##", true},
    {"ณ", ".###..#. #...#.#. .#..#.#. #...#### ##..#.##", true},
    {"ด", ".###. #...# #.#.# #.#.# ##..#", true},
    {"ต", "##.## #.#.# #...# #.#.# ##..#", true},
    {"ถ", ".###. #...# .#..# #...# ##..#", true},
    {"ท", "##..#. ##.#.# .##..# .#...# .#...#", true},
    {"ธ", ".#### #.... ##### .#..# .####", true},
    {"น", "##..#. ##..#. .#..#. .#.### .##.##", true},
    {"บ", "##...# ##...# .#...# .#...# .#####", true},
    {"ป", ".....# .....# ##...# ##...# .#...# .#...# .#####", true},
    {"ผ", "##..# #...# #.#.# ##.## #...#", true},
    {"ฝ", "....# ....# ##..# #...# #.#.# ##.## #...#", true},
    {"พ", "##...# ##.#.# .#.#.# .##.## .#...#", true},
    {"ฟ", ".....# .....# ##...# ##.#.# .#.#.# .##.## .#...#", true},
    {"ภ", "..###. .#...# ..#..# .#...# ##...#", true},
    {"ม", "##...# ##...# .#...# ####.# ##..##", true},
    {"ย", "##..# #...# .#..# #...# #####", true},
    {"ร", ".#### #.... .###. ...#. ..##.", true},
    {"ฤ", ".###. #...# .#..# #...# ##..# ....# ....#", true},
    {"ล", ".###. ....# .##.# #..## ##..#", true},
    {"ฦ", "..###. .#...# ..#..# .#...# ##...# .....# .....#", true},
    {"ว", ".##. #..# ...# ..## ..##", true},
    {"ศ", ".###.# #...#. #.#.#. ##..#. #...#.", true},
    {"ษ", "##...#. ##...#. .#.#### .#...#. .#####.", true},
    {"ส", ".###.# ....#. .##.#. #..##. ##..#.", true},
    {"ห", "##..## ##..## .#.##. .##..# .#...#", true},
    {"ฬ", "....## .....# ##...# ##.#.# .#.#.# .##.## .#...#", true},
    {"อ", "####. ....# ##..# #...# #####", true},
    {"ฮ", ".###.# ....#. ##..#. #...#. #####.", true},
    {"ฯ", "##.# #### ...# ...# .##.", true},
    {"ะ", "#.# ### ... #.# ###", true},
    {"า", ".##. #..# ...# ...# ...#", true},
    {"฿", "..#.. ####. #.#.# ####. #.#.# #.#.# ####. ..#..", true},
    {"เ", "#. #. #. ## ##", true},
    {"แ", "#..#. #..#. #..#. ##.## ##.##", true},
    {"โ", ".### #... .##. ..#. ..#. ..#. ..## ..##", true},
    {"ใ", "###. #.#. ..#. ..#. ..#. ..#. ..## ..##", true},
    {"ไ", "#.##. .#.#. ...#. ...#. ...#. ...#. ...## ...##", true},
    {"ๅ", ".##. #..# ...# ...# ...# ...# ...#", true},
    {"ๆ", "##.## ###.# ....# ....# ...#.", true},
    {"๐", ".###. #...# #...# #...# .###.", true},
    {"๑", ".###. #...# #.#.# .##.# ...#.", true},
    {"๒", "#..... #..... #.#.## #.##.# #.#..# #....# ######", true},
    {"๓", ".##.##. #..#..# #..#..# #.....# ##....#", true},
    {"๔", ".....# .####. #..... #.##.. #..#.. .#####", true},
    {"๕", "..#..# .#.#.# .####. #..... #.##.. #..#.. .#####", true},
    {"๖", "#..... .####. .....# .....# .##..# ..###.", true},
    {"๗", "......# ##.##.# #.#.#.# #...#.# #...#.# ##..##.", true},
    {"๘", ".....# .####. #..... #..#.. #.#.## .#..##", true},
    {"๙", "......# .##.#.# #..#.#. #...#.. #....#. ##...#.", true},
    {"\u0E31", "#..# ###.", true},
    {"\u0E34", "####", true},
    {"\u0E35", "...# ####", true},
    {"\u0E36", "..## ####", true},
    {"\u0E37", ".#.# ####", true},
    {"\u0E38", "## .#", true},
    {"\u0E39", "#.# ###", true},
    {"\u0E3A", ". #", true},
    {"\u0E47", "###. #.##", true},
    {"\u0E48", "# #", true},
    {"\u0E49", "##.# .##.", true},
    {"\u0E4A", "###.# #.##.", true},
    {"\u0E4B", ".#. ###", true},
    {"\u0E4C", ".## ##.", true},
    {"\u0E4D", "## ##", true},
    {"\u0E4E", ".## .#.", true},
    {0},
};

static bool hangs_below(gunichar mark)
{
    return mark >= SARA_U && mark <= PHINTHU;
}

/* From the left: a vowel, a tone mark, and the ring that belongs to the ำ which follows. */
static int rank_of(gunichar mark)
{
    return mark == NIKHAHIT ? 2 : mark >= MAI_EK && mark <= THANTHAKHAT;
}

/* At column `wanted`, or as near as it can be, though not left of `least`. Returns the next. */
static int put_above(DwGlyph *glyph, const DwGlyph *mark, int wanted, int least)
{
    int top = TOP_ROW + MARK_ROWS - mark->dots->height;
    int left = MAX(wanted, least);

    while (left > least && dw_glyphs_touch(glyph, mark, left - mark->left, top - mark->top))
        left--;
    while (dw_glyphs_touch(glyph, mark, left - mark->left, top - mark->top))
        left++;
    dw_glyph_add(glyph, mark, left - mark->left, top - mark->top);
    return left + mark->dots->width + 1;
}

static void put_below(DwGlyph *glyph, const DwGlyph *mark)
{
    int left = MAX(glyph->advance - 1 - mark->dots->width, 0);
    int rise = MIN(RISE, glyph->top - TOP_ROW);

    /* A tall letter cannot rise so far, and gives up rows instead. */
    for (DwBitmap *lower; glyph->dots && rise < RISE && (lower = dw_ink_shorten(glyph->dots));
         rise++) {
        dw_bitmap_unref(glyph->dots);
        glyph->dots = lower;
        glyph->top++;
    }
    glyph->top -= rise;
    dw_glyph_add(glyph, mark, left - mark->left, BOTTOM_ROW + 1 - mark->dots->height - mark->top);
}

/* NULL if it has no ink. */
static const DwGlyph *mark_of(DwFont *font, gunichar character)
{
    const DwGlyph *mark = dw_font_glyph(font, character);

    return mark && mark->dots ? mark : NULL;
}

DwGlyph *dw_thai_compose(DwFont *font, const gunichar *characters, int count)
{
    const DwGlyph *letter = dw_font_glyph(font, characters[0]);

    if (!letter || g_unichar_get_script(characters[count - 1]) != G_UNICODE_SCRIPT_THAI)
        return NULL;

    DwGlyph *glyph = dw_glyph_new(letter->dots, letter->left, letter->top, letter->advance);
    int wanted = letter->advance;
    int least = 0;
    bool has_risen = false;

    for (int i = 1; i < count; i++) {
        const DwGlyph *mark = mark_of(font, characters[i]);
        if (mark && hangs_below(characters[i]) && !has_risen)
            put_below(glyph, mark);
        has_risen |= hangs_below(characters[i]);
        wanted -= mark && !hangs_below(characters[i]) ? mark->dots->width + 1 : 0;
    }
    for (int rank = 0; rank <= rank_of(NIKHAHIT); rank++)
        for (int i = 1; i < count; i++)
            if (rank_of(characters[i]) == rank && !hangs_below(characters[i]) &&
                mark_of(font, characters[i]))
                wanted = least = put_above(glyph, mark_of(font, characters[i]), wanted, least);
    return glyph;
}
