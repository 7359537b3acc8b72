/* Lines and pages, colours, zones, borders, animations, effects and fields. */
#include "draw/transform.h"
#include "formats/format.h"
#include "marquee/effects.h"
#include "marquee/fields.h"
#include "support/support.h"

/* Two solid blocks of 2×2, red and green, which stand in for letters. */
#define BLOCKS "SETCOLOR 12\nBAR 0,0,1,1\nNEWFRAME\nCLS\nSETCOLOR 3\nBAR 0,0,1,1\n"
#define STILL "\nMESSAGEEFFECT still\nMESSAGETIME 100,1000\n"

/* The test's own image, which lives until the test ends. */
static DwImage *shown(const char *script, int64_t ms)
{
    g_autoptr(DwContent) played = compose(script);
    DwImage *image = dw_content_image_at(played, ms);

    g_test_queue_destroy((GDestroyNotify)dw_image_unref, image);
    return image;
}

static DwImage *ink_in(const DwImage *image, DwBox box)
{
    g_autoptr(DwImage) part = dw_image_crop(image, box);
    DwBox ink;

    g_assert_true(dw_image_bounds(part, &ink));

    DwImage *cropped = dw_image_crop(part, ink);
    g_test_queue_destroy((GDestroyNotify)dw_image_unref, cropped);
    return cropped;
}

/* What one plain line looks like, without its margins. */
static DwImage *ink_of(const char *font, const char *text)
{
    g_autofree char *script =
        g_strdup_printf("SIGNSIZE 200,16\nMESSAGE %s\nMESSAGEFONT %s" STILL, text, font);

    return ink_in(shown(script, 0), (DwBox){0, 0, 199, 15});
}

static int count_of(const DwImage *image, DwColour colour)
{
    int count = 0;

    for (size_t i = 0; i < dw_image_area(image); i++)
        count += image->dots[i] == colour;
    return count;
}

static void expect_warning(const char *script, const char *part)
{
    g_autoptr(DwContent) played = compose(script);

    assert_contains(dw_show_warnings(dw_content_show(played)), part);
}

static void test_lines(void)
{
    DwImage *panel = shown("SIGNSIZE 32,32\nMESSAGE OPEN{br}9-5" STILL, 0);
    DwImage *strip = shown("SIGNSIZE 32,16\nMESSAGE OPEN{br}9-5" STILL, 0);

    assert_same_image(ink_in(panel, (DwBox){0, 0, 31, 15}), ink_of("7x14", "OPEN"));
    assert_same_image(ink_in(panel, (DwBox){0, 16, 31, 31}), ink_of("7x14", "9-5"));
    assert_same_image(ink_in(strip, (DwBox){0, 0, 31, 7}), ink_of("5x7", "OPEN"));
    assert_same_image(ink_in(strip, (DwBox){0, 8, 31, 15}), ink_of("5x7", "9-5"));
    assert_same_image(ink_in(shown("MESSAGE OPEN{br}NOW" STILL, 0), (DwBox){0, 7, 49, 13}),
                      ink_of("x11-5x7", "NOW"));
    /* Two lines of Thai would run into each other. */
    assert_same_image(
        ink_in(shown("SIGNSIZE 32,16\nMESSAGE สู่{br}ที่" STILL, 1000), (DwBox){0, 0, 31, 15}),
        ink_of("7x14", "ที่"));
    /* Eight rows hold one line, so the lines take turns. */
    assert_same_image(
        ink_in(shown("SIGNSIZE 32,8\nMESSAGE OPEN{br}9-5" STILL, 1000), (DwBox){0, 0, 31, 7}),
        ink_of("5x7", "9-5"));
}

static void test_alignment_and_spacing(void)
{
#define TWO_LINES "SIGNSIZE 32,32\nMESSAGE HH{br}H\nMESSAGEFONT 5x7" STILL
    DwBox ink;

    dw_image_bounds(shown(TWO_LINES "MESSAGEALIGN left,top", 0), &ink);
    g_assert_cmpmem(&ink, sizeof ink, (&(DwBox){0, 0, 10, 15}), sizeof ink);
    dw_image_bounds(shown(TWO_LINES "MESSAGEALIGN right,bottom\nMESSAGESPACING 2,3", 0), &ink);
    g_assert_cmpmem(&ink, sizeof ink, (&(DwBox){19, 13, 31, 31}), sizeof ink);
    /* The short line goes to the right too. */
    g_assert_cmpuint(DW_DOT(shown(TWO_LINES "MESSAGEALIGN right,bottom", 0), 31, 31), ==, DW_AMBER);
}

static void test_overflow(void)
{
#define LONG_TEXT "SIGNSIZE 32,8\nMESSAGE ONE TWO THREE\nMESSAGEOVERFLOW "
    static const char *const words[] = {"ONE", "TWO", "THREE"};
    static const char *const thai[] = {"ร้าน", "เปิด", "แล้ว"};
    DwBox all = {0, 0, 31, 7};

    for (int i = 0; i < 3; i++) {
        assert_same_image(ink_in(shown(LONG_TEXT "pages", i * 2000L), all),
                          ink_of("5x7", words[i]));
        assert_same_image(ink_in(shown(LONG_TEXT "roll", (i + 1) * 8L * 80), all),
                          ink_of("5x7", words[i]));
        /* Thai has no spaces, and must still break between words. */
        assert_same_image(
            ink_in(shown("SIGNSIZE 26,8\nMESSAGE ร้านเปิดแล้ว\nMESSAGEOVERFLOW pages", i * 2000L),
                   all),
            ink_of("eight-rows", thai[i]));
    }
    assert_same_image(ink_in(shown("SIGNSIZE 32,14\nMESSAGE WELCOME\nMESSAGEOVERFLOW shrink", 0),
                             (DwBox){0, 0, 31, 13}),
                      ink_of("4x6", "WELCOME"));
    expect_warning(LONG_TEXT "shrink", "too long even in the smallest letters");

    g_autoptr(DwContent) outline =
        compose("SIGNSIZE 64,32\nMESSAGE Fresh bread daily\nMESSAGEFONT DejaVu Sans:30\n"
                "MESSAGEOVERFLOW shrink");
    g_assert_cmpint(dw_content_length(outline), ==, 0);
    g_assert_cmpstr(dw_show_warnings(dw_content_show(outline)), ==, "");
}

static void test_colours(void)
{
#define BAR "COLORS RGB\nSIGNSIZE 24,9\nMESSAGE |\nMESSAGECOLOR white" STILL
    DwImage *words = shown("SIGNSIZE 24,9\nMESSAGE |{color 12}||{COLOUR 3}|{color}" STILL, 0);
    DwColour white = DW_RGB(255, 255, 255);
    DwColour blue = DW_RGB(0, 0, 255);
    int rows = count_of(shown(BAR, 0), white);

    g_assert_cmpint(rows, ==, 7);
    g_assert_cmpint(count_of(words, DW_AMBER), ==, rows);
    g_assert_cmpint(count_of(words, dw_level_colour(12)), ==, 2 * rows);
    g_assert_cmpint(count_of(words, dw_level_colour(3)), ==, rows);
    g_assert_cmpint(count_of(shown(BAR "MESSAGEBOLD ON", 0), white), ==, 2 * rows);
    g_assert_cmpint(count_of(shown(BAR "MESSAGEOUTLINE blue", 0), blue), ==, 3 * 9 - rows);
    g_assert_cmpint(count_of(shown(BAR "MESSAGESHADOW blue", 0), blue), ==, rows);
    g_assert_cmpint(count_of(shown(BAR "MESSAGEBACKGROUND blue", 0), blue), ==, 24 * 9 - rows);

    DwImage *gradient = ink_in(shown(BAR "MESSAGEFILL down,blue", 0), (DwBox){0, 0, 23, 8});
    g_assert_cmphex(DW_DOT(gradient, 0, 0), ==, white);
    g_assert_cmphex(DW_DOT(gradient, 0, rows - 1), ==, blue);
    expect_warning("MESSAGE {color blurple}x", "“{color blurple}” names no colour");
}

static void test_one_colour_stays_legible(void)
{
#define MONO "MESSAGE Sale {color navy}now" STILL
    DwImage *plain = shown(MONO, 0);
    DwImage *inverse = shown(MONO "MESSAGEBACKGROUND white", 0);

    assert_same_image(shown(MONO "MESSAGEFILL rainbow\nMESSAGEOUTLINE red\nMESSAGESHADOW 3", 0),
                      plain);
    expect_warning(MONO "MESSAGEOUTLINE red", "so it is left out");
    for (size_t i = 0; i < dw_image_area(plain); i++)
        g_assert_cmphex(inverse->dots[i], ==, plain->dots[i] ? DW_CLEAR : DW_AMBER);

    /* No dot of a backdrop touches a letter. */
    for (const char *const *name = dw_backdrop_names + 1; *name; name++) {
        g_autofree char *script = g_strconcat(MONO "MESSAGEBACKDROP ", *name, NULL);
        DwImage *busy = shown(script, 400);
        g_assert_false(dw_image_equal(busy, plain));
        for (int y = 1; y < plain->height - 1; y++)
            for (int x = 1; x < plain->width - 1; x++)
                for (int i = 0; i < 9 && DW_DOT(plain, x, y); i++)
                    g_assert_cmphex(DW_DOT(busy, x + i % 3 - 1, y + i / 3 - 1), ==,
                                    DW_DOT(plain, x + i % 3 - 1, y + i / 3 - 1));
    }
}

static void test_zones(void)
{
#define ZONES                                                                                      \
    BLOCKS "SIGNSIZE 8,2\nZONE 1,0,0,4,1\nZONE 2,5,0,7,1\nMESSAGE {frame 1}\nMESSAGETIME 100,0\n"  \
           "NEWMESSAGE {frame 2}\nMESSAGEZONE 2" STILL
    assert_image(shown(ZONES, 0), ".....33./.....33.");
    assert_image(shown(ZONES, 100), "....c33./....c33.");
    assert_image(shown(ZONES, 600), "c....33./c....33.");
    /* They keep their shares of a larger sign. */
    assert_image(shown(ZONES "SIGNSIZE 16,2", 100), ".........c.33.../.........c.33...");
    assert_image(shown(ZONES "MESSAGESWITCH OFF", 100), "....c.../....c...");
    expect_warning(ZONES "MESSAGESWITCH OFF\nGOTOMESSAGE 1\nMESSAGESWITCH OFF",
                   "every message is switched off");

    g_autoptr(DwDocument) undivided = draw(32, 32, ZONES "ZONES whole");
    g_assert_cmpint(((DwMessage *)undivided->messages->pdata[1])->zone, ==, 1);
    put_file("z.txt", "SIGNSIZE 8,2\nZONE 1,0,0,8,1\n", -1);
    expect_refusal("run z.txt -o z.dotw", 1, "a zone must lie on the sign, from 0,0 to 7,1");
}

static void test_borders(void)
{
#define EMPTY "SIGNSIZE 5,3\nMESSAGE" STILL
    assert_image(shown(EMPTY "SIGNBORDER line,3", 0), "33333/3...3/33333");
    assert_image(shown(EMPTY "MESSAGEBORDER dots", 0), "c.c.c/...../c.c.c");
    assert_image(shown(EMPTY "MESSAGEBORDER chase", 0), "c...c/...../..c..");
    assert_image(shown(EMPTY "MESSAGEBORDER chase", 80), ".c.../....c/.c...");
}

static void test_animation_and_repeats(void)
{
#define ANIMATION BLOCKS "RESIZE 2,2\nSIGNSIZE 2,2\nMESSAGESHOWS animation\nMESSAGETIME 100,0\n"
    g_autoptr(DwContent) played = compose(ANIMATION "MESSAGEREPEAT 3\nDUPLICATEMESSAGE\n"
                                                    "MESSAGEREPEAT 1\nMESSAGESHOWS animation,1");

    g_assert_cmpint(dw_content_length(played), ==, 3 * 200 + 100);
    assert_image(shown(ANIMATION, 99), "cc/cc");
    assert_image(shown(ANIMATION, 100), "33/33");
    /* The first frame comes on, and the last goes off. */
    assert_image(shown(ANIMATION "MESSAGEEFFECT shift-up", 100), "../cc");
    assert_image(shown(ANIMATION "MESSAGEEFFECT shift-up", 500), "33/..");
}

static char *pass_checksum(const char *script)
{
    g_autoptr(DwContent) played = compose(script);
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA1);
    g_autoptr(DwImage) last = NULL;

    /* Pictures alone count, so that the same effect at another speed is no new one. */
    for (int64_t ms = 0; ms < dw_content_length(played); ms = dw_content_next_change(played, ms)) {
        DwImage *image = dw_content_image_at(played, ms);
        if (!last || !dw_image_equal(image, last))
            g_checksum_update(sum, (guchar *)image->dots,
                              (gssize)(dw_image_area(image) * sizeof(DwColour)));
        g_clear_pointer(&last, dw_image_unref);
        last = image;
    }
    return g_strdup(g_checksum_get_string(sum));
}

static void test_effects_differ(void)
{
    static const char *const subjects[] = {"MESSAGE Sale!",
                                           "FILLELLIPSE 1,1,30,30\nMESSAGESHOWS animation"};

    for (size_t i = 0; i < G_N_ELEMENTS(subjects); i++) {
        g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
        g_autofree char *at_rest = g_strdup_printf("SIGNSIZE 40,16\n%s" STILL, subjects[i]);

        for (const DwEffect *effect = dw_effects + 1; effect->name; effect++) {
            g_autofree char *script = g_strdup_printf("%sMESSAGEEFFECT %s", at_rest, effect->name);
            g_autoptr(DwContent) played = compose(script);
            int64_t arrival = dw_show_message_arrival(dw_content_show(played), 0);

            g_test_message("%s", effect->name);
            g_assert_true(g_hash_table_add(seen, pass_checksum(script)));
            assert_same_image(shown(script, arrival + 1000), shown(at_rest, 0));
            g_assert_true(dw_image_is_blank(shown(script, 0)) ||
                          g_str_equal(effect->name, "blink"));
        }
        g_assert_cmpuint(g_hash_table_size(seen), >=, 32);
    }
}

static void test_fields(void)
{
    static const char *const cases[][2] = {
        {"{weekday} {thai-weekday}", "Monday วันจันทร์"},
        {"{time12} {time thai} {year-be THAI}", "9:05 PM ๒๑:๐๕ ๒๕๖๙"},
        {"{countdown 2027-01-01} {countdown 2026-12-22} {countdown 2026-12-21}", "11 1 0"},
        {"{countdown 2020-01-01} {countdown 2027-01-01 thai}", "0 ๑๑"},
        {"{countdown 22:00} {countdown 9:00}", "00:54:53 11:54:53"},
        {"{countdown 2026-12-24 18:00} {countdown 2026-12-01T18:00}", "2d 20:54:53 00:00:00"},
        {"{brace}time} {countdown 2027-02-30} {nothing}",
         "{time} {countdown 2027-02-30} {nothing}"},
    };
    g_autoptr(GDateTime) now = g_date_time_new_utc(2026, 12, 21, 21, 5, 7);

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(DwFilled) filled = dw_fill_fields(cases[i][0], &(DwMoment){.now = now});
        g_assert_cmpstr(filled.text->str, ==, cases[i][1]);
    }
    expect_warning("MESSAGE {countdown soon}", "needs a date or a time");
}

#define BUSY                                                                                       \
    BLOCKS "COLORS RGB\nSIGNSIZE 48,20\nZONES left-and-rows\nSIGNBORDER comet,cyan\n"              \
           "MESSAGE Fresh {color lime}bread\nMESSAGEOUTLINE navy\nMESSAGETIME 30,0\n"              \
           "NEWMESSAGE\nMESSAGEZONE 2\nMESSAGESHOWS animation\nMESSAGEBORDER chase\n"              \
           "NEWMESSAGE one two\nMESSAGEZONE 3\nMESSAGEBORDER none\nMESSAGEBACKDROP stars\n"        \
           "MESSAGEOVERFLOW pages\nMESSAGEEFFECT drop,rocket\nMESSAGETIME 50,330\n"

/* Frames are baked at the times that the content names, so it must miss no change. */
static void test_a_pass_has_it_all(void)
{
    g_autoptr(DwContent) played = compose(BUSY);
    g_autoptr(DwDocument) baked = dw_content_bake(played, NULL);

    for (int64_t ms = 0; ms < 2 * dw_content_length(played); ms += 10) {
        g_autoptr(DwImage) live = dw_content_image_at(played, ms);
        g_autoptr(DwImage) stored = image_at(baked, ms);
        g_assert_true(dw_image_equal(live, stored));
    }
}

static void test_documents(void)
{
    g_autoptr(DwDocument) busy = draw(32, 32, BUSY);
    g_autoptr(DwDocument) fixture =
        dw_read_file(source_path("tests/fixtures/zones-2.dotw"), NULL, NULL, NULL);

    g_assert_true(dw_write_file(busy, "busy.dotw", &dw_format_dotw, NULL, NULL));

    g_autoptr(DwDocument) again = dw_read_file("busy.dotw", NULL, NULL, NULL);
    g_assert_true(dw_document_equal(again, busy));
    g_assert_true(dw_document_same_messages(fixture, busy));
    expect_output("for text in 'a {time}' 'a{br}b'; do \"$CLI\" marquee \"$text\" -o v.dotw && "
                  "grep '\"version' v.dotw; done",
                  "  \"version\": 1,\n  \"version\": 2,\n");
    expect_output("sed -i 's/\"repeats.*//; s/\"text\"/\"zone\": 9, &/' v.dotw", "");
    expect_refusal("convert v.dotw v.gif", 1, "message 1: “zone” must be from 1 to 8, not 9");
}

static void test_version_1_looks_as_it_did(void)
{
    expect_output(
        "\"$CLI\" marquee XX -o old.dotw && "
        "sed -i 's/XX/a\\\\nb{br}{color 3}/' old.dotw && \"$CLI\" convert old.dotw new.dotw",
        "");
    for (const char *const *path = (const char *[]){"old.dotw", "new.dotw", NULL}; *path; path++) {
        g_autoptr(DwDocument) document = dw_read_file(*path, NULL, NULL, NULL);
        g_autoptr(DwContent) played = dw_content_new(document, NULL, NULL, NULL);
        g_autoptr(DwImage) strip = dw_show_strip(dw_content_show(played), 0);

        /* One line of 16 characters, in the default font's cells. */
        g_assert_cmpint(strip->width, ==, 16 * 7);
    }
}

static void test_command_line(void)
{
    put_file("lines.txt", "\xEF\xBB\xBFOPEN \r\n\r\n9-5\r\n", -1);
    expect_output(
        "\"$CLI\" marquee --file lines.txt -o a.dotw && "
        "\"$CLI\" marquee --file lines.txt --keep-lines --bold --overflow pages "
        "--outline navy -o b.dotw && grep -hE '\"(text|bold|entry|outline|colours)\"' ?.dotw | "
        "xargs",
        "text: OPEN 9-5, entry: shift-left, colours: rgb, text: OPEN{br}9-5, entry: still, "
        "bold: true, outline: #000080\n");
    expect_output("\"$CLI\" marquee a --shadow green --outline none --port virtual:marquee 2>&1 | "
                  "grep -c 'On this sign: an outline or shadow'",
                  "1\n");
    expect_refusal("marquee a --shadow dusk -o -", 2, "--shadow: “dusk” is not a level");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/composer/lines", test_lines);
    g_test_add_func("/composer/alignment-and-spacing", test_alignment_and_spacing);
    g_test_add_func("/composer/overflow", test_overflow);
    g_test_add_func("/composer/colours", test_colours);
    g_test_add_func("/composer/one-colour-stays-legible", test_one_colour_stays_legible);
    g_test_add_func("/composer/zones", test_zones);
    g_test_add_func("/composer/borders", test_borders);
    g_test_add_func("/composer/animation-and-repeats", test_animation_and_repeats);
    g_test_add_func("/composer/effects-differ", test_effects_differ);
    g_test_add_func("/composer/fields", test_fields);
    g_test_add_func("/composer/a-pass-has-it-all", test_a_pass_has_it_all);
    g_test_add_func("/composer/command-line", test_command_line);
    g_test_add_func("/composer/documents", test_documents);
    g_test_add_func("/composer/version-1-looks-as-it-did", test_version_1_looks_as_it_did);
    return test_run();
}
