/* Line repair, on fields that are built from pictures. */
#include "capture/lines.h"
#include "formats/shot_file.h"
#include "support/fields.h"
#include "support/support.h"

/* As much as can be known of a line whose sync was lost. */
static bool is_shifted_a_little(const uint8_t *row, const uint8_t *truth)
{
    for (int shift = -3; shift <= 3; shift++)
        if (memcmp(row + 4 + shift, truth + 4, 170) == 0)
            return true;
    return false;
}

static void expect_repair(const DwShot *picture, FieldRecipe recipe, GRand *random)
{
    g_autofree Field *field = field_new(picture, recipe, random);
    g_autoptr(DwShot) shot = dw_field_repair(field->samples);

    g_assert_nonnull(shot);
    for (int y = 0; y < 256; y++)
        if (field->is_sure[y] && memcmp(shot->rows[y], field->truth.rows[y], 256) != 0)
            g_error("Row %d is wrong with line %d, sync %d, jitter %d, drift %d, lead %d, specks "
                    "%d, losses %d",
                    y, recipe.line, recipe.sync, recipe.jitter, recipe.drift, recipe.lead,
                    recipe.speck_every, recipe.lose_every);
    for (int y = 0; y < 236; y++)
        g_assert_true(is_shifted_a_little(shot->rows[y], field->truth.rows[y]));
}

static void test_varied(gconstpointer name)
{
    static const int syncs[] = {2, 3, 8, 24, 50};
    g_autoptr(DwShot) picture = name ? sample_shot(name) : textured_shot();
    g_autoptr(GRand) random = g_rand_new_with_seed(1);

    for (int i = 0; picture && i < 330; i++) {
        FieldRecipe recipe = {240 + i % 33, syncs[i % 5], .jitter = i / 33 % 3, .noise = i % 4 * 2};
        recipe.lead = i % 7 == 0 ? 0 : g_rand_int_range(random, 0, recipe.line - recipe.sync);
        recipe.speck_every = i % 2 ? 100 : 0;
        recipe.lose_every = i / 99 ? g_rand_int_range(random, 3, 30) : 0;
        recipe.drift = i % 11 == 0 ? 256 - recipe.line : 0;
        expect_repair(picture, recipe, random);
    }
}

static void test_worked_example(void)
{
    g_autofree uint8_t *field = g_malloc(FIELD_BYTES);

    /* 30 samples of an earlier line, then lines of 4 syncs and 246 samples that count up from 68.
     */
    for (int i = 0; i < FIELD_BYTES; i++)
        field[i] = i < 30 ? 200 : (i - 30) % 250 < 4 ? 0 : 68 + MIN((i - 30) % 250 - 4, 187);

    g_autoptr(DwShot) shot = dw_field_repair(field);
    for (int y = 0; y < 256; y++) {
        g_assert_cmpint(shot->rows[y][0], ==, 0);
        g_assert_cmpint(shot->rows[y][94], ==, 128);
        g_assert_cmpint(shot->rows[y][187], ==, 255);
        g_assert_cmpint(shot->rows[y][255], ==, 255);
    }
}

static void test_damaged_syncs(void)
{
    g_autoptr(DwShot) picture = textured_shot();
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    g_autofree Field *field = field_new(picture, (FieldRecipe){270, 10, .lead = 40}, random);

    /* Twelve lost in a row; a bright speck in one; a dark pair before the first. */
    for (int line = 100; line < 112; line++)
        memset(field->samples + 40 + 270 * line, 100, 10);
    field->samples[40 + 270 * 20 + 5] = 200;
    memset(field->samples + 10, 0, 2);

    g_autoptr(DwShot) shot = dw_field_repair(field->samples);
    g_assert_cmpmem(shot->rows, DW_SHOT_AREA, field->truth.rows, DW_SHOT_AREA);
    /* 65,496 samples hold 243 lines. */
    g_assert_cmpmem(shot->rows[255], 256, shot->rows[242], 256);
}

static void test_straight(void)
{
    g_autoptr(DwShot) picture = textured_shot();
    g_autoptr(GRand) random = g_rand_new_with_seed(3);

    expect_repair(picture, (FieldRecipe){.speck_every = 50}, random);

    /* A dark figure has an edge in every row, about a line apart. */
    for (int y = 0; y < 256; y++)
        for (int x = 0; x < 256; x++)
            picture->rows[y][x] = ABS(x - 128) < 10 + y / 3 ? 20 : 255;
    g_autoptr(DwShot) shot = dw_field_repair((const uint8_t *)picture->rows);
    for (int y = 0; y < 256; y++)
        for (int x = 0; x < 256; x++)
            g_assert_cmpint(shot->rows[y][x], ==, picture->rows[y][x] == 255 ? 255 : 0);
}

static void test_no_signal(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    g_autofree uint8_t *field = g_malloc(FIELD_BYTES);
    g_autoptr(DwShot) wall = dw_shot_new();

    for (int level = 4; level < 252; level += 32) {
        for (int i = 0; i < FIELD_BYTES; i++)
            field[i] = level + g_rand_int_range(random, -4, 5);
        g_assert_null(dw_field_repair(field));
    }
    /* A dark room has syncs, and so a signal. */
    expect_repair(wall, (FieldRecipe){256, .sync = 8}, random);
}

static void test_command(void)
{
    g_autoptr(DwShot) picture = textured_shot();
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    g_autofree Field *field = field_new(picture, (FieldRecipe){268, 6, 2, .lead = 77}, random);

    put_file("field", (const char *)field->samples, FIELD_BYTES);
    put_file("truth.gray", (const char *)field->truth.rows, FIELD_BYTES);
    expect_output("for out in a.png a.BMP a.gif; do $CLI resync - $out <field && convert $out "
                  "-depth 8 gray:- | cmp - truth.gray || exit; done",
                  "");
    expect_output("$CLI resync field a.bin && cmp a.bin truth.gray && $CLI resync field - | wc -l",
                  "256\n");
    expect_output("head -c 65536 /dev/zero >flat; head -c 100 field >short; cp a.png old.png", "");
    expect_refusal("resync flat a.png", 1, "flat: no signal");
    expect_refusal("resync short a.png", 1, "65536 bytes, but this file has 100");
    expect_refusal("resync field a.xyz", 2, "must end in");
    expect_output("cmp a.png old.png", "");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_data_func("/repair/varied/texture", NULL, test_varied);
    g_test_add_data_func("/repair/varied/camera", "camera.png", test_varied);
    g_test_add_data_func("/repair/varied/chelsea", "chelsea.png", test_varied);
    g_test_add_func("/repair/worked-example", test_worked_example);
    g_test_add_func("/repair/damaged-syncs", test_damaged_syncs);
    g_test_add_func("/repair/straight", test_straight);
    g_test_add_func("/repair/no-signal", test_no_signal);
    g_test_add_func("/repair/command", test_command);
    return test_run();
}
