/* Fonts and layout: Thai marks, fallbacks, other scripts, and the public BDF files. */
#include "draw/transform.h"
#include "support/support.h"
#include "text/font_library.h"
#include "text/layout.h"

static DwText *render(const char *font, const char *text)
{
    g_autoptr(GError) error = NULL;
    DwTextStyle style = {dw_font_open(font, 14, &error), DW_AMBER, .rows = 14};

    g_assert_no_error(error);
    return dw_text_render(text, &style, NULL);
}

/* The test's own image, which lives until the test ends. */
static DwImage *dots_of(const DwText *text)
{
    DwImage *dots = dw_text_dots(text);

    g_test_queue_destroy((GDestroyNotify)dw_image_unref, dots);
    return dots;
}

static int width_of(const char *font, const char *text)
{
    g_autoptr(DwText) rendered = render(font, text);

    return rendered->width;
}

static int wipe_out(DwImage *image, int x, int y)
{
    if (!dw_image_contains(image, x, y) || !DW_DOT(image, x, y))
        return 0;
    DW_DOT(image, x, y) = 0;
    for (int i = 0; i < 9; i++)
        wipe_out(image, x + i % 3 - 1, y + i / 3 - 1);
    return 1;
}

/* Groups of lit dots that touch no other, not even at a corner. */
static int count_islands(const char *font, const char *text)
{
    g_autoptr(DwText) rendered = render(font, text);
    g_autoptr(DwImage) dots = dw_text_dots(rendered);
    int count = 0;

    g_assert_false(rendered->is_cut_off);
    for (int y = 0; y < 14; y++)
        for (int x = 0; x < rendered->width; x++)
            count += wipe_out(dots, x, y);
    return count;
}

static void expect_same(const char *font, const char *text, const char *other)
{
    g_autoptr(DwText) first = render(font, text);
    g_autoptr(DwText) second = render(font, other);

    assert_same_image(dots_of(first), dots_of(second));
}

static void test_thai_marks(gconstpointer font)
{
    /* A cluster, then its parts; each mark is counted over a space. */
    static const char *const cases[][4] = {
        {"ที่", "ท", "ี", "่"},       {"น้ำ", "นา", "ํ", "้"},   {"ปี่", "ป", "ี", "่"},
        {"ผู้", "ผ", "ู", "้"},       {"ป้า", "ปา", "้", ""},   {"กั้น", "กน", "ั", "้"},
        {"ฝุ่น", "ฝน", "ุ", "่"},     {"ฟื้น", "ฟน", "ื", "้"},   {"สี่", "ส", "ี", "่"},
        {"สั่ง", "สง", "ั", "่"},     {"เสื้อ", "เสอ", "ื", "้"}, {"ซื้อ", "ซอ", "ื", "้"},
        {"เตี๋ยว", "เตยว", "ี", "๋"}, {"เป็น", "เปน", "็", ""},
    };

    g_assert_cmpint(width_of(font, "ทิ"), ==, width_of(font, "ท"));
    g_assert_cmpint(width_of(font, "ทิด สุ"), ==, width_of(font, "ทด ส"));
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        int parts = count_islands(font, cases[i][1]) + count_islands(font, cases[i][2]) +
                    count_islands(font, cases[i][3]);
        if (count_islands(font, cases[i][0]) != parts)
            g_error("%s has %d separate parts, not %d", cases[i][0],
                    count_islands(font, cases[i][0]), parts);
    }
    expect_same(font, "ที่", "ท่ี");
    expect_same(font, "น้ำ", "นํ้า");
}

static void test_no_thai_is_cut_off(void)
{
    static const gunichar vowels[] = {0xE31, 0xE34, 0xE35, 0xE36, 0xE37,
                                      0xE38, 0xE39, 0xE47, 0xE4D, ' '};
    g_autoptr(GString) all = g_string_new(NULL);

    for (gunichar letter = 0xE01; letter <= 0xE2E; letter++)
        for (size_t i = 0; i < G_N_ELEMENTS(vowels); i++)
            for (gunichar tone = 0xE48; tone <= 0xE4B; tone++) {
                g_string_append_unichar(all, letter);
                g_string_append_unichar(all, vowels[i] == ' ' ? tone : vowels[i]);
                g_string_append_unichar(all, vowels[i] == ' ' || vowels[i] == 0xE47 ? ' ' : tone);
            }

    g_autoptr(DwText) usual = render("", all->str);
    g_autoptr(DwText) narrow = render("thai6x14", all->str);
    g_assert_false(usual->is_cut_off);
    g_assert_false(narrow->is_cut_off);
}

static void test_thai_places(void)
{
    g_autoptr(DwText) plain = render("", "ป");
    g_autoptr(DwText) marked = render("", "ปี่");
    g_autoptr(DwText) vowel = render("", "ที");
    g_autoptr(DwText) both = render("", "ที่");
    g_autoptr(DwBitmap) plain_ink = dw_bitmap_from_image(dots_of(plain));
    g_autoptr(DwBitmap) vowel_ink = dw_bitmap_from_image(dots_of(vowel));
    g_autoptr(DwImage) marks = dw_image_mask(dots_of(marked), plain_ink, false);
    g_autoptr(DwImage) tone = dw_image_mask(dots_of(both), vowel_ink, false);
    DwBox letter;
    DwBox box;

    /* The stem of ป is its rightmost column. */
    dw_image_bounds(dots_of(plain), &letter);
    g_assert_true(dw_image_bounds(marks, &box));
    g_assert_cmpint(box.right, <, letter.right - 1);

    dw_image_bounds(dots_of(vowel), &letter);
    g_assert_true(dw_image_bounds(tone, &box));
    g_assert_cmpint(box.bottom, <, letter.top);
}

static void test_fallback_and_missing(void)
{
    g_autoptr(DwText) mixed = render("5x7", "Šárka 25°C ก");
    g_autoptr(DwText) lacking = render("", "a\U0010FFFDb\U0010FFFD");
    g_autofree char *message = dw_describe_missing(lacking->missing->str);

    g_assert_cmpstr(mixed->missing->str, ==, "");
    g_assert_false(mixed->is_cut_off);
    g_assert_cmpstr(message, ==, "no font has “\U0010FFFD” (U+10FFFD)");
    expect_same("", "Šárka 25°C ก", "S\u030Ca\u0301rka 25°C ก");
    expect_same("", "กา", "ก\u200Bา");

    /* With no bitmap fonts at all, an outline font draws the Thai. */
    g_auto(Outcome) outcome =
        shell_run("DOTWRIGHT_BITMAP_FONTS=/nowhere \"$CLI\" marquee ที่A -o - | grep -c f");
    g_assert_cmpstr(outcome.err, ==, "");
    g_assert_cmpint(g_ascii_strtoll(outcome.out, NULL, 10), >=, 10);
}

static void test_other_scripts(void)
{
    g_autoptr(DwText) word = render("", "אב");
    g_autoptr(DwText) second = render("", "ב");
    g_autoptr(DwImage) left = dw_image_crop(dots_of(word), (DwBox){0, 0, second->width - 1, 13});

    assert_same_image(left, dots_of(second));
    /* Three meems join into one stroke, unless non-joiners part them. */
    g_assert_cmpint(count_islands("DejaVu Sans", "ممم"), ==, 1);
    g_assert_cmpint(count_islands("DejaVu Sans", "م\u200Cم\u200Cم"), ==, 3);
    g_assert_cmpint(count_islands("", "ممم"), ==, 1);

    g_autoptr(DwText) greeting = render("", "مرحبا");
    g_assert_false(greeting->is_cut_off);
}

static void test_own_fonts_and_sizes(void)
{
    g_autoptr(DwText) classic = render("classic", "Hh");
    g_autoptr(DwText) large = render("DejaVu Sans:40", "H");
    GError *error = NULL;
    DwBox ink;

    dw_image_bounds(dots_of(classic), &ink);
    g_assert_cmpint(ink.top, ==, 2);
    g_assert_cmpint(ink.bottom, ==, 11);
    g_assert_cmpint(classic->width, ==, 16);
    expect_same("classic", "h", "H");
    g_assert_true(large->is_cut_off);

    g_assert_null(dw_font_open("No Such Family", 14, &error));
    assert_failure(error, "no font or file “No Such Family”");
    put_file("cut.bdf", "STARTFONT 2.1\n", -1);
    g_assert_null(dw_font_open("cut.bdf", 14, &error));
    assert_failure(error, "cut.bdf: this is no sound");
}

static void test_offsets_and_advances(void)
{
    put_file(
        "tiny.bdf",
        "STARTFONT 2.1\nFONT tiny\nSIZE 4 75 75\nFONTBOUNDINGBOX 3 4 0 -1\nSTARTPROPERTIES "
        "4\nFONT_ASCENT 3\n"
        "FONT_DESCENT 1\nCHARSET_REGISTRY \"ISO10646\"\nCHARSET_ENCODING "
        "\"1\"\nENDPROPERTIES\nCHARS 2\n"
        "STARTCHAR a\nENCODING 97\nSWIDTH 1000 0\nDWIDTH 4 0\nBBX 2 1 1 2\nBITMAP\nC0\nENDCHAR\n"
        "STARTCHAR b\nENCODING 98\nSWIDTH 500 0\nDWIDTH 2 0\nBBX 1 2 0 "
        "-1\nBITMAP\n80\n80\nENDCHAR\nENDFONT\n",
        -1);

    g_autoptr(DwDocument) document = draw(9, 4, "FONT tiny.bdf\nOUTTEXT 0,0,aba");
    assert_frame(document, 0, ".ff....ff/........./....f..../....f....");
}

static void test_sample_fonts(void)
{
    static const char *const names[] = {"5x7", "7x14", "thai6x14", "tom-thumb", "helvR12"};

    if (!g_file_test(source_path("../shared/samples/bdf"), G_FILE_TEST_IS_DIR)) {
        g_test_skip("the public sample files are absent");
        return;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *path =
            g_strdup_printf("%s/%s.bdf", source_path("../shared/samples/bdf"), names[i]);
        g_autofree char *awk = g_strdup_printf(
            "awk '/^ENCODING (72|105)$/ { getline; getline; sum += $2 } END { printf sum }' '%s'",
            path);
        g_autofree char *width = g_strdup_printf("%d", width_of(path, "Hi"));
        expect_output(awk, width);
        g_assert_cmpint(count_islands(path, "Hi"), ==, 3);
        if (strstr(names[i], "x14"))
            test_thai_marks(path);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_data_func("/text/thai-marks/default", "", test_thai_marks);
    g_test_add_data_func("/text/thai-marks/tis-620", "thai6x14", test_thai_marks);
    g_test_add_data_func("/text/thai-marks/as-fallback", "5x7", test_thai_marks);
    g_test_add_func("/text/no-thai-is-cut-off", test_no_thai_is_cut_off);
    g_test_add_func("/text/thai-places", test_thai_places);
    g_test_add_func("/text/fallback-and-missing", test_fallback_and_missing);
    g_test_add_func("/text/other-scripts", test_other_scripts);
    g_test_add_func("/text/own-fonts-and-sizes", test_own_fonts_and_sizes);
    g_test_add_func("/text/offsets-and-advances", test_offsets_and_advances);
    g_test_add_func("/text/sample-fonts", test_sample_fonts);
    return test_run();
}
