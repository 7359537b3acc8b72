/* Fonts for few rows, fallback, East Asian letters, emoji, carried glyphs and the font editor. */
#include "draw/transform.h"
#include "support/support.h"
#include "text/font_library.h"

#define BDF_HEAD                                                                                   \
    "STARTFONT 2.1\nFONT wedge\nSIZE 3 75 75\nFONTBOUNDINGBOX 3 3 0 0\nSTARTPROPERTIES 2\n"        \
    "FONT_ASCENT 3\nFONT_DESCENT 0\nENDPROPERTIES\n"
#define BDF_GLYPH                                                                                  \
    "STARTCHAR A\nENCODING 65\nSWIDTH 500 0\nDWIDTH 4 0\nBBX 3 3 0 0\nBITMAP\n80\nC0\nE0\nENDCHAR"
#define WEDGE "f000\nff00\nfff0\n"

/* The test's own image, which lives until the test ends. */
static DwImage *strip_of(const char *set_up, const char *text)
{
    g_autofree char *script = g_strdup_printf("%s\nMESSAGE %s", set_up, text);
    g_autoptr(DwContent) played = compose(script);
    DwImage *strip = dw_show_strip(dw_content_show(played), 0);

    g_assert_cmpstr(dw_show_warnings(dw_content_show(played)), ==, "");
    g_test_queue_destroy((GDestroyNotify)dw_image_unref, strip);
    return strip;
}

static DwImage *ink_of(const DwImage *image)
{
    DwBox box;

    g_assert_true(dw_image_bounds(image, &box));

    DwImage *ink = dw_image_crop(image, box);
    g_test_queue_destroy((GDestroyNotify)dw_image_unref, ink);
    return ink;
}

static void test_fallback_never_moves_the_main_font(void)
{
    static const char *const sizes[] = {"SIGNSIZE 32,8", "SIGNSIZE 32,11", "SIGNSIZE 32,16",
                                        "SIGNSIZE 64,32", "COLORS RGB\nSIGNSIZE 32,8"};
    static const char *const texts[] = {"HELLO 😀", "HELLO Việt", "HELLO 👍", "HELLO ที่",
                                        "HELLO שלום"};

    for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++)
        for (size_t j = 0; j < G_N_ELEMENTS(texts); j++) {
            DwImage *alone = strip_of(sizes[i], "HELLO");
            g_autoptr(DwImage) start = dw_image_crop(
                strip_of(sizes[i], texts[j]), (DwBox){0, 0, alone->width - 1, alone->height - 1});
            assert_same_image(start, alone);
        }
}

static void test_defaults_fit_few_rows(void)
{
    for (int rows = 5; rows <= 8; rows++) {
        g_autofree char *size = g_strdup_printf("SIGNSIZE 32,%d", rows);
        DwImage *letter = ink_of(strip_of(size, "E"));

        /* All three bars are there. */
        g_assert_cmpint(letter->height, ==, rows < 7 ? 5 : 7);
        for (int bar = 0; bar < 3; bar++)
            g_assert_true(DW_DOT(letter, 1, bar * (letter->height - 1) / 2));
        strip_of(size, "Happy gypsy");
    }
}

static void expect_distinct(GHashTable *seen, const char *text)
{
    char *dots = image_text(strip_of("SIGNSIZE 32,8", text));
    const char *twin = g_hash_table_lookup(seen, dots);

    if (twin)
        g_error("“%s” looks like “%s”", text, twin);
    g_hash_table_insert(seen, dots, g_strdup(text));
}

static void test_eight_rows(void)
{
    static const char *const alphabets[] = {
        "aàáâãäåāăąæcçćčdďđeèéêëēėęěgğiìíîïıįlłľnñńňoòóôõöøőœơrřsśšşßtťuùúûüůűưyýÿzźżžệếềộớừ",
        "AÀÁÂÃÄÅĄÆCÇĆČEÈÉÊËĘIÌÍÎÏİLŁNÑOÒÓÔÕÖØŐSŚŠŞUÙÚÛÜZŹŻŽ",
        "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩΆΈαβγδεζηθικλμνξοπρςστυφχψωάέήίόύώϊ",
        "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯЄІЇҐ",
        "абвгдеёжзийклмнопрстуфхцчшщъыьэюяєіїґўђјљњћџ",
        "กขฃคฅฆงจฉชซฌญฎฏฐฑฒณดตถทธนบปผฝพฟภมยรฤลฦวศษสหฬอฮฯะาเแโใไๆ๐๑๒๓๔๕๖๗๘๙",
    };
    static const char *const vowels[] = {"",       "\u0E31", "\u0E34", "\u0E35",
                                         "\u0E36", "\u0E37", "\u0E38", "\u0E39"};
    static const char *const tones[] = {"", "\u0E48", "\u0E49", "\u0E4A", "\u0E4B", "\u0E4C"};
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);

    for (size_t i = 0; i < G_N_ELEMENTS(alphabets); i++) {
        g_assert_true(dw_font_covers(DW_FONT_SIGN, alphabets[i]));
        g_hash_table_remove_all(seen);
        for (const char *place = alphabets[i]; *place; place = g_utf8_next_char(place)) {
            g_autofree char *letter = g_utf8_substring(place, 0, 1);
            expect_distinct(seen, letter);
        }
    }
    g_hash_table_remove_all(seen);
    for (const char *const *letter = (const char *[]){"ก", "บ", "ป", "ฝ", "ญ", NULL}; *letter;
         letter++)
        for (size_t i = 0; i < G_N_ELEMENTS(vowels) * G_N_ELEMENTS(tones); i++) {
            g_autofree char *syllable = g_strconcat(*letter, vowels[i / G_N_ELEMENTS(tones)],
                                                    tones[i % G_N_ELEMENTS(tones)], NULL);
            expect_distinct(seen, syllable);
        }
    g_assert_false(dw_font_covers(DW_FONT_SMALL, "Café"));
    g_assert_true(dw_font_covers("Loma", "ร้าน 1"));
    g_assert_false(dw_font_covers("Loma", "Привет"));
}

/* 中 is a box with one stem right through it, and 口 has none. */
static int stem_rows(const DwImage *letter)
{
    int longest = 0;

    for (int x = 2; x < letter->width - 2; x++) {
        int rows = 0;
        for (int y = 0; y < letter->height; y++)
            rows += DW_DOT(letter, x, y) != DW_CLEAR;
        longest = MAX(longest, rows);
    }
    return longest;
}

static void test_east_asian(void)
{
    for (const char *const *font =
             (const char *[]){"", "k14", "jiskan16", "gb16st", "hanglm16", NULL};
         *font; font++) {
        g_autofree char *set_up = g_strdup_printf("SIGNSIZE 64,32\nMESSAGEFONT %s", *font);
        DwImage *letter = ink_of(strip_of(set_up, "中"));
        g_assert_cmpint(stem_rows(letter), ==, letter->height);
        g_assert_cmpint(letter->height, >=, 11);
    }
    g_assert_true(dw_font_covers("k14", "営業中"));
    g_assert_false(dw_font_covers("k14", "한"));
    g_assert_true(dw_font_covers("hanglm16", "한국어"));
    /* 으 is a ring over one bar, which is its lowest and widest stroke. */
    DwImage *eu = ink_of(strip_of("SIGNSIZE 64,32\nMESSAGEFONT hanglm16", "으"));
    g_assert_cmpint(eu->width, >=, 13);
    g_assert_false(DW_DOT(eu, 0, 0) || DW_DOT(eu, eu->width - 1, 0));
    assert_same_image(ink_of(strip_of("SIGNSIZE 64,32", "営業中한국어")),
                      ink_of(strip_of("SIGNSIZE 64,32\nMESSAGEFONT 18x18ko", "営業中한국어")));
}

static int count_colours(const DwImage *image)
{
    g_autoptr(GHashTable) colours = g_hash_table_new(NULL, NULL);

    for (size_t i = 0; i < dw_image_area(image); i++)
        if (image->dots[i] != DW_CLEAR)
            g_hash_table_add(colours, GUINT_TO_POINTER(image->dots[i]));
    return (int)g_hash_table_size(colours);
}

static void test_emoji(void)
{
    DwImage *thumb = strip_of("COLORS RGB\nSIGNSIZE 32,16\nMESSAGECOLOR blue", "👍");
    DwColour skin = DW_DOT(thumb, thumb->width / 2, 11);

    g_assert_cmpint(count_colours(thumb), >, 10);
    g_assert_cmpint(DW_RED(skin), >, 2 * DW_BLUE(skin));
    g_assert_cmpint(count_colours(strip_of("SIGNSIZE 32,16", "👍")), ==, 1);
    /* A skin tone makes one picture with the hand. */
    g_assert_cmpint(strip_of("COLORS RGB\nSIGNSIZE 32,16", "👍🏽")->width, ==, thumb->width);
}

static void test_right_to_left_starts_at_the_right(void)
{
    g_autoptr(DwContent) played = compose("SIGNSIZE 32,14\nMESSAGE שלום לכל האורחים");
    g_autoptr(DwImage) strip = dw_show_strip(dw_content_show(played), 0);
    g_autoptr(DwImage) right_end =
        dw_image_crop(strip, (DwBox){strip->width - 32, 0, strip->width - 1, 13});
    g_autoptr(DwImage) first = dw_content_image_at(played, 32L * 80);

    assert_same_image(first, right_end);
}

static void test_bdf_as_published(void)
{
    static const char *const fonts[] = {
        BDF_HEAD BDF_GLYPH "\nENDFONT\n",
        BDF_HEAD "CHARS 1\n" BDF_GLYPH "\n",
        BDF_HEAD "CHARS 1\n" BDF_GLYPH "\nENDFONT",
        BDF_HEAD "CHARS 7\n" BDF_GLYPH,
        "\xEF\xBB\xBF\nCOMMENT mine\n" BDF_HEAD "CHARS 1\n" BDF_GLYPH "\nENDFONT\n",
    };

    for (size_t i = 0; i < G_N_ELEMENTS(fonts); i++) {
        put_file("wedge.bdf", fonts[i], -1);
        expect_output("\"$CLI\" marquee A --font wedge.bdf --size 8x3 -o -", WEDGE);
    }
    put_file("cut.bdf", fonts[0], (gssize)strlen(BDF_HEAD BDF_GLYPH) - 10);
    expect_refusal("marquee A --font cut.bdf -o -", 1, "cut.bdf: this is no sound");
}

static void test_documents_carry_their_glyphs(void)
{
    /* Kerned, joined and stacked letters, an emoji, and a font from another file. */
    expect_output(
        "cp /usr/share/fonts/truetype/dejavu/DejaVuSans.ttf mine.ttf && "
        "\"$CLI\" marquee 'AVATAR To office مرحبا ที่ 👍 営 {year}' --font mine.ttf --size 64x20 "
        "--colour white -o carried.dotw && \"$CLI\" convert carried.dotw here.gif && rm mine.ttf "
        "&& "
        "echo '<fontconfig/>' >none.conf && "
        "export FONTCONFIG_FILE=$PWD/none.conf DOTWRIGHT_BITMAP_FONTS=/nowhere && "
        "\"$CLI\" convert carried.dotw again.dotw && \"$CLI\" convert again.dotw there.gif 2>&1 && "
        "cmp here.gif there.gif && sed -i '/\"text\"/s/AVATAR/Z/' again.dotw && "
        "\"$CLI\" convert again.dotw there.gif 2>&1 | grep -c 'letters that the document does not "
        "carry'",
        "1\n");
    expect_output("sed -i 's/\"version\": 1/\"version\": 2/; s|\"A\": \".*\"|\"A\": \"1 0 0 "
                  "oo/o/\"|' carried.dotw",
                  "");
    expect_refusal("convert carried.dotw x.gif", 1, "“carried_fonts”: a glyph must be");
}

static void test_editing(void)
{
    put_file("wedge.bdf", BDF_HEAD "CHARS 1\n" BDF_GLYPH "\nENDFONT\n", -1);
    put_file("edit.txt",
             "EDITFONT wedge.bdf\nPUTPIXEL 4,2\nGLYPH U+0E01\nLINE 2,4,3,4\nGLYPHWIDTH 3\n"
             "GLYPH B\nGLYPH A\nPUTPIXEL 3,2\nUNDO\nSAVE mended.bdf\n",
             -1);
    expect_output(
        "\"$CLI\" run edit.txt && \"$CLI\" marquee Aก --font mended.bdf --size 8x3 -o - && "
        "grep ^CHARS' ' mended.bdf",
        "f0f0000\nff00000\nfff0ff0\nCHARS 2\n");
    put_file("bad.txt", "SAVE none.bdf\n", -1);
    expect_refusal("run bad.txt", 1, "no font is being edited");
}

/* X11's own compiler must take the file, and what that makes must draw as the first font did. */
static void test_saved_fonts_are_sound(void)
{
    for (const char *const *font = (const char *[]){"7x14", "Loma:16", "eight-rows", NULL}; *font;
         font++) {
        g_autofree char *command = g_strdup_printf(
            "echo 'EDITFONT %s' | \"$CLI\" run - -o copy.bdf && bdftopcf copy.bdf >copy.pcf && "
            "\"$CLI\" marquee 'Hg ราคา' --font %s --size 64x32 -o first.grid 2>/dev/null && "
            "\"$CLI\" marquee 'Hg ราคา' --font copy.pcf --size 64x32 -o - | cmp - first.grid",
            *font, *font);
        expect_output(command, "");
    }
    assert_same_image(strip_of("SIGNSIZE 32,8\nMESSAGEFONT copy.bdf", "น้ำผึ้ง สู่ร้านที่นี่"),
                      strip_of("SIGNSIZE 32,8", "น้ำผึ้ง สู่ร้านที่นี่"));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/fonts/fallback-never-moves-the-main-font",
                    test_fallback_never_moves_the_main_font);
    g_test_add_func("/fonts/defaults-fit-few-rows", test_defaults_fit_few_rows);
    g_test_add_func("/fonts/eight-rows", test_eight_rows);
    g_test_add_func("/fonts/east-asian", test_east_asian);
    g_test_add_func("/fonts/emoji", test_emoji);
    g_test_add_func("/fonts/right-to-left-starts-at-the-right",
                    test_right_to_left_starts_at_the_right);
    g_test_add_func("/fonts/bdf-as-published", test_bdf_as_published);
    g_test_add_func("/fonts/documents-carry-their-glyphs", test_documents_carry_their_glyphs);
    g_test_add_func("/fonts/editing", test_editing);
    g_test_add_func("/fonts/saved-fonts-are-sound", test_saved_fonts_are_sound);
    return test_run();
}
