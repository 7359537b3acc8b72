/* The command language: its syntax, its errors, text and frames. */
#include "formats/script_file.h"
#include "script/parser.h"
#include "support/support.h"
#include "text/font_library.h"

static void test_syntax(void)
{
    g_autoptr(DwDocument) document =
        draw(4, 2,
             "# a comment\n\n  bar 0,0,3,1\ncls\n\tsetcolor   3 \nPutPixel +1 , 0\n"
             "SETCOLOR 12\nLINE3,0,3,1\nQUIT\nnot read any more");

    assert_frame(document, 0, ".3.c/...c");
}

static void test_errors(void)
{
    static const char *const cases[][2] = {
        {"CLS\n  LIEN 1,2,3,4", "s:2:3: unknown command “LIEN”; the nearest is LINE"},
        {"rect 1,2,3,4", "s:1:1: unknown command “rect”; the nearest is RECTANGLE"},
        {"SETCOLUR 3", "the nearest is SETCOLOR"},
        {"SETCOLOR 16", "s:1:10: level must be from 0 to 15, not 16"},
        {"LINE 1,2,3", "s:1:11: y2 is missing; write LINE x1,y1,x2,y2"},
        {"LINE 1,,3,4", "s:1:8: y1 is missing"},
        {"LINE 1,2,3,4,5", "s:1:14: too many arguments"},
        {"CLS 1", "s:1:5: too many arguments; write CLS"},
        {"PUTPIXEL 1, 2.5", "s:1:13: y must be a whole number, not “2.5”"},
        {"PUTPIXEL 1 2", "s:1:10: x must be one number, not “1 2”; put commas"},
        {"PUTPIXEL -,1", "s:1:10: x must be a whole number"},
        {"PUTPIXEL 99999999999999999999999,1", "x must be from -2147483648 to 2147483647"},
        {"DISPLAY sideways", "s:1:9: “sideways” is not one of: NORMAL, BLINK"},
        {"OUTTEXT 0,0", "s:1:12: text is missing"},
        {"OUTTEXT 0,0,\"a\U0010FFFDb\"", "s:1:15: no font has “\U0010FFFD” (U+10FFFD)"},
        {"CIRCLE 1,1,-1", "s:1:12: r must be from 0"},
        {"SAVE", "s:1:1: in a script, LOAD and SAVE need a file’s name"},
        {"\n\nLOAD absent.raw", "s:3:6: Cannot read absent.raw: No such file"},
        {"HELP LIN", "the nearest is LINE"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(
            dw_script_rehearse(&(DwSource){.label = "s", .text = cases[i][0]}, NULL, &error));
        assert_failure(error, cases[i][1]);
    }
}

static void test_text_layout(void)
{
    g_autoptr(DwDocument) over =
        draw(11, 7, "SETCOLOR 1\nBAR 0,0,10,6\nSETCOLOR 12\nOUTTEXT 0,0,LT");
    g_autoptr(DwDocument) whole = draw(40, 9, "OUTTEXT 1,0, \" a,b \" ");
    g_autoptr(DwDocument) pieces = draw(40, 9, "OUTTEXT 7,0,a\nOUTTEXT 13,0,,\nOUTTEXT 19,0,   b");

    assert_frame(
        over, 0,
        "c11111ccccc/c1111111c11/c1111111c11/c1111111c11/c1111111c11/c1111111c11/ccccc111c11");
    g_assert_true(dw_document_equal(whole, pieces));
}

static void test_every_glyph(void)
{
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    for (int character = ' '; character <= '~'; character++) {
        g_autofree char *script = g_strdup_printf("OUTTEXT 1,1,\"%c\"", character);
        g_autoptr(DwDocument) document = draw(8, 12, script);
        const DwImage *cel = dw_document_cel(document, 0, 0);
        int top = strchr("gjpqy", character) ? 3 : 1;
        bool reaches_bottom = false;

        for (int i = 0; i < 8 * 12; i++) {
            g_assert_true(cel->dots[i] == 0 ||
                          (i % 8 >= 1 && i % 8 <= 5 && i / 8 >= top && i / 8 < top + 7));
            reaches_bottom |= cel->dots[i] != 0 && i / 8 == top + 6;
        }
        g_assert_true(reaches_bottom || !g_ascii_isalnum(character));
        g_assert_true(g_hash_table_add(seen, frame_text(document, 0)));
    }
}

/* Glyph n lights row n mod 7 from the left, up to column n mod 5. */
static GString *font_file(char lit, char unlit, const char *line_end)
{
    GString *text = g_string_new(NULL);

    for (int glyph = 0; glyph < 62; glyph++) {
        for (int y = 0; y < 7; y++) {
            for (int x = 0; x < 5; x++)
                g_string_append_len(text, y == glyph % 7 && x <= glyph % 5 ? &lit : &unlit,
                                    unlit || (y == glyph % 7 && x <= glyph % 5));
            g_string_append(text, line_end);
        }
        g_string_append(text, line_end);
    }
    return text;
}

static void test_font_file(void)
{
    static const char *const styles[] = {"0.\r\n", "O \r\n", "0\0\n"};
    g_autoptr(GError) error = NULL;

    for (size_t i = 0; i < G_N_ELEMENTS(styles); i++) {
        g_autoptr(GString) font = font_file(styles[i][0], styles[i][1], styles[i] + 2);
        put_file("FONT.TXT", font->str, -1);
        /* 1, B and g are glyphs 1, 11 and 42. */
        g_autoptr(DwDocument) document = draw(15, 5, "FONT FONT.TXT\nOUTTEXT 0,0,1Bg");
        assert_frame(
            document, 0,
            ".............../ff............./............fff/.............../......ff.......");
    }

    put_file("FONT.TXT", "00000\n0...0\n", -1);
    g_assert_null(dw_font_open("FONT.TXT", 7, &error));
    assert_failure(error, "FONT.TXT: the font ends in the glyph “0”");
    put_file("FONT.TXT", "00000\n0....0\n", -1);
    g_assert_null(dw_font_open("FONT.TXT", 7, &error));
    assert_failure(error, "line 2");
}

static void test_frames(void)
{
    g_autoptr(DwDocument) document =
        draw(2, 1, "FRAME 40\nPUTPIXEL 0,0\nFRAME 250\nPUTPIXEL 1,0\nFRAME\nCLS");

    g_assert_cmpint(dw_document_frame_count(document), ==, 3);
    assert_frame(document, 0, "f.");
    assert_frame(document, 1, "ff");
    assert_frame(document, 2, "..");
    g_assert_cmpint(dw_document_frame(document, 0)->duration_ms, ==, 40);
    g_assert_cmpint(dw_document_frame(document, 2)->duration_ms, ==, 250);
}

static void test_display(void)
{
    static const char *const cases[][2] = {
        {"DISPLAY NODISPLAY", "off"},           {"display blink", "blink"},
        {"DISPLAY SHIFT", "shift-left"},        {"DISPLAY SHIFT LEFT", "shift-left"},
        {"DISPLAY shift   up", "shift-up"},     {"DISPLAY SHIFT DOWN", "shift-down"},
        {"DISPLAY SHIFT RIGHT", "shift-right"}, {"DISPLAY BLINK\nDISPLAY NORMAL", "still"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(DwDocument) document = draw(1, 1, cases[i][0]);
        g_assert_cmpstr(dw_mode_names[document->display_mode.mode], ==, cases[i][1]);
    }
}

static void test_completion(void)
{
    g_auto(GStrv) names = dw_command_complete("send");
    g_auto(GStrv) words = dw_command_complete("display n");

    g_assert_cmpstrv(names, ((const char *[]){"SENDDATA", "SENDATA", NULL}));
    g_assert_cmpstrv(words, ((const char *[]){"DISPLAY NORMAL", "DISPLAY NODISPLAY", NULL}));
}

static void test_quoting(void)
{
    static const char *const texts[] = {"plain, text", " padded ", "\"quoted\"", "\"", ""};

    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autofree char *quoted = dw_quote_text(texts[i]);
        g_autofree char *line = g_strconcat("OUTTEXT 0,0,", quoted, NULL);
        g_auto(DwCall) call = {0};
        g_assert_true(dw_parse_call(line, line + strlen(line), &call, NULL));
        g_assert_cmpstr(call.text, ==, texts[i]);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/script/syntax", test_syntax);
    g_test_add_func("/script/errors", test_errors);
    g_test_add_func("/script/text-layout", test_text_layout);
    g_test_add_func("/script/every-glyph", test_every_glyph);
    g_test_add_func("/script/font-file", test_font_file);
    g_test_add_func("/script/frames", test_frames);
    g_test_add_func("/script/display", test_display);
    g_test_add_func("/script/completion", test_completion);
    g_test_add_func("/script/quoting", test_quoting);
    return test_run();
}
