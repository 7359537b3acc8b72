/* Signs on an Arduino, as far as no simulator is needed: twins, the store, the survey and current.
 */
#include "arduino/store_image.h"
#include "document/bitmap.h"
#include "draw/transform.h"
#include "marquee/effects.h"
#include "signs/current.h"
#include "signs/modules.h"
#include "signs/survey.h"
#include "support/support.h"
#include "virtual/virtual_port.h"

static void test_twins(void)
{
    static const char *const cases[][2] = {
        {"max7219 --size 16x16 --module generic --tile-serpentine", "f"},
        {"p10 --size 64x16 --invert-data --groups 1230", "f"},
        {"p10-red-green --size 32x32", "9"},
    };

    put_file("dot.dws", "SETCOLOR 9\nPUTPIXEL 9,2", -1);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *command = g_strdup_printf("\"$CLI\" sign add Twin --kind %s 2>/dev/null "
                                                   "&& \"$CLI\" send dot.dws --sign Twin -o - "
                                                   "2>/dev/null | grep -n '[^0]' | sed 's/0*$//'",
                                                   cases[i][0]);
        g_autofree char *expected = g_strdup_printf("3:000000000%s\n", cases[i][1]);
        expect_output(command, expected);
    }
}

static void assert_same_lit(const DwImage *seen, const DwImage *expected)
{
    for (size_t i = 0; i < dw_image_area(expected); i++)
        g_assert_cmpint(dw_colour_is_lit(seen->dots[i]), ==, dw_colour_is_lit(expected->dots[i]));
}

/* Each picture is looked at in the middle of its time, and the second pass too. */
static void expect_stored_plays(const char *kind, const char *script)
{
    g_autofree char *options = g_strdup_printf("kind=%s size=32x16", kind);
    g_autofree char *port = g_strdup_printf("virtual:%s,size=32x16", kind);
    DwSign sign = sign_with(options);
    g_autoptr(DwContent) written = compose(script);
    g_autoptr(DwContent) content =
        dw_content_refit(written, dw_sign_raster(&sign, dw_content_raster(written)), NULL, NULL);
    g_autoptr(GBytes) store = dw_store_image_new(&sign, content, NULL, NULL, NULL);
    g_autoptr(DwEndpoint) endpoint = dw_endpoint_new(port, NULL);
    DwVirtualBoard *board = dw_virtual_board_at(endpoint);

    dw_virtual_board_write_store(board, store);

    int64_t start = dw_virtual_board_now(board);
    for (int64_t ms = 0, next; ms < 2 * dw_content_length(content); ms = next) {
        next = dw_content_next_change(content, ms);

        g_autoptr(DwImage) seen = dw_virtual_board_look(board, start + 500 * (ms + next));
        g_autoptr(DwImage) expected = dw_content_image_at(content, ms);
        assert_same_lit(seen, expected);
    }
}

static void test_every_effect_is_stored(void)
{
    static const char *const kinds[] = {"max7219", "p10", "p10-red-green", "ws2812"};

    for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++)
        for (const char *const *effect = dw_effect_names; *effect; effect++) {
            g_autofree char *script =
                g_strdup_printf("MESSAGE เปิด Open\nMESSAGEEFFECT %s\nMESSAGE 9-5", *effect);
            g_test_message("%s on %s", *effect, kinds[i]);
            expect_stored_plays(kinds[i], script);
        }
}

static void test_capacity(void)
{
    static const char *const kinds[] = {"max7219", "p10", "ws2812"};

    for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++) {
        g_autofree char *command = g_strdup_printf(
            "\"$CLI\" sign add Long --kind %s --size 64x16 2>/dev/null && \"$CLI\" marquee --file "
            "'%s' --sign Long --store 2>&1 | grep -c 'fills [1-7][0-9] %%'",
            kinds[i], source_path("tests/fixtures/thai-1000.txt"));
        expect_output(command, "1\n");
    }

    /* These 60 pictures of noise have 30,720 bytes, which no packing can shorten. */
    DwSign sign = sign_with("kind=p10-red-green size=32x32");
    g_autoptr(GRand) random = g_rand_new_with_seed(16);
    g_autoptr(DwDocument) document = noise_document(random, 60);
    g_autoptr(DwContent) content = dw_content_new_for_frames(document, &sign);
    g_autoptr(GError) error = NULL;
    g_assert_null(dw_store_image_new(&sign, content, NULL, NULL, &error));
    assert_failure(error, "% of the Arduino’s memory");
}

static void test_bad_sizes(void)
{
    expect_refusal("sign add A --kind max7219 --size 33x8", 2, "made of whole modules");
    expect_refusal("sign add A --kind max7219 --size 136x16", 2, "at most 32");
    expect_refusal("sign add A --kind p10 --size 160x32", 2, "an Arduino drives at most 8");
    expect_refusal("sign add A --kind ws2812 --size 64x32", 2, "at most 1024");
}

/* The data sheet's 330 mA is at the top duty of 31/32. */
static void test_current(void)
{
    DwSign modules = sign_with("kind=max7219 size=32x8 brightness=100");
    DwSign panels = sign_with("kind=p10 size=64x16 brightness=100");
    g_autoptr(DwDocument) full = draw(32, 8, "BAR 0,0,31,7");
    g_autoptr(DwDocument) half = draw(64, 16, "BAR 0,0,31,15");
    g_autoptr(DwImage) all_lit = image_at(full, 0);
    g_autoptr(DwImage) half_lit = image_at(half, 0);

    g_assert_cmpfloat_with_epsilon(dw_current_of(&modules, all_lit).peak_ma, 4 * 330, 1);
    g_assert_cmpfloat_with_epsilon(dw_current_of(&panels, half_lit).peak_ma, 4000, 1);
    modules.brightness_percent = 1;
    g_assert_cmpfloat_with_epsilon(dw_current_of(&modules, all_lit).peak_ma, 4 * 330 / 31.0, 1);
}

/* What the real modules light when they get the bits that were meant for the bare ones. */
static DwImage *seen_on(const DwSign *real, const DwQuestion *question)
{
    g_autofree int *sent = dw_sign_chain(&question->bare);
    g_autofree int *wired = dw_sign_chain(real);
    DwImage *seen = dw_image_new(real->width, real->height);
    bool is_inverted = real->wiring.inverts_data != question->bare.wiring.inverts_data;

    for (size_t i = 0; i < dw_image_area(seen); i++)
        if (dw_colour_is_lit(question->pattern->dots[sent[i]]) != is_inverted)
            seen->dots[wired[i]] = DW_AMBER;
    return seen;
}

/* An answer's picture is of the whole sign, or of one module, which may be any. */
static bool is_like(const DwImage *seen, const DwImage *looks)
{
    g_autoptr(DwBitmap) offered = dw_bitmap_from_image(looks);
    DwBox lit;
    bool is_dark = !dw_image_bounds(seen, &lit);

    for (int y = 0; y < seen->height; y += looks->height)
        for (int x = 0; x < seen->width; x += looks->width) {
            g_autoptr(DwImage) part =
                dw_image_crop(seen, (DwBox){x, y, x + looks->width - 1, y + looks->height - 1});
            g_autoptr(DwBitmap) bits = dw_bitmap_from_image(part);
            if ((is_dark || dw_image_bounds(part, &lit)) && dw_bitmap_equal(bits, offered))
                return true;
        }
    return false;
}

static void expect_survey_finds(const char *shape, const char *wiring)
{
    g_autofree char *options = g_strdup_printf("%s %s", shape, wiring);
    DwSign real = sign_with(options);
    DwSign found = sign_with(shape);
    g_auto(DwQuestion) question = {0};

    g_test_message("%s", options);
    for (int step = 0; dw_survey_ask(&found, &step, &question); step++) {
        g_autoptr(DwImage) seen = seen_on(&real, &question);
        int answer = 0;
        while (answer < question.count && !is_like(seen, question.answers[answer].looks))
            answer++;
        if (answer == question.count)
            g_error("No answer to \"%s\" fits", question.text);
        found.wiring = question.answers[answer].wiring;
        dw_question_clear(&question);
    }

    size_t size = sizeof(int) * real.width * real.height;
    g_autofree int *chain = dw_sign_chain(&found);
    g_autofree int *expected = dw_sign_chain(&real);
    g_assert_cmpmem(chain, size, expected, size);
    g_assert_cmpint(found.wiring.inverts_data, ==, real.wiring.inverts_data);
}

static void test_survey(void)
{
    static const char *const rows[] = {"tile-corner=top-left", "tile-corner=top-right",
                                       "tile-corner=bottom-right tile-serpentine=true",
                                       "tile-serpentine=true tile-turned=true"};

    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        for (const char *const *module = dw_module_names; *module; module++) {
            g_autofree char *wiring = g_strdup_printf("%s module=%s", rows[i], *module);
            expect_survey_finds("kind=max7219 size=32x8", wiring);
            expect_survey_finds("kind=max7219 size=24x16", wiring);
        }
        for (const char *const *groups = dw_group_names; *groups; groups++) {
            g_autofree char *wiring = g_strdup_printf("%s groups=%s invert-data=%s", rows[i],
                                                      *groups, i % 2 ? "true" : "false");
            expect_survey_finds("kind=p10 size=64x32", wiring);
        }
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/arduino/twins", test_twins);
    g_test_add_func("/arduino/every-effect-is-stored", test_every_effect_is_stored);
    g_test_add_func("/arduino/capacity", test_capacity);
    g_test_add_func("/arduino/bad-sizes", test_bad_sizes);
    g_test_add_func("/arduino/current", test_current);
    g_test_add_func("/arduino/survey", test_survey);
    return test_run();
}
