#include "support/fields.h"

#include "base/files.h"
#include "formats/shot_file.h"
#include "support/support.h"

#include <math.h>

static int within(GRand *random, int most)
{
    return g_rand_int_range(random, -most, most + 1);
}

static uint8_t sample_of(int grey, const FieldRecipe *recipe, GRand *random)
{
    int sample = (int)lround(68 + grey * 187.0 / 255) + within(random, recipe->noise);

    return CLAMP(sample, 68, 255);
}

static uint8_t grey_of(int sample)
{
    return (uint8_t)lround(MAX(sample - 68, 0) * 255.0 / 187);
}

/* Returns how many of the row's samples fitted in the field. */
static int put_picture(Field *field, int at, const DwShot *picture, int y, int width,
                       const FieldRecipe *recipe, GRand *random)
{
    int x = 0;

    for (bool was_speck = true; x < width && at + x < FIELD_BYTES; x++) {
        /* A speck stands alone, and away from the syncs. */
        was_speck = !was_speck && x > 1 && x < width - 2 && recipe->speck_every &&
                    g_rand_int_range(random, 0, recipe->speck_every) == 0;
        field->samples[at + x] =
            was_speck ? 10 : sample_of(picture->rows[MIN(y, 255)][MIN(x, 255)], recipe, random);
        if (x < 256 && y < 256)
            field->truth.rows[y][x] = grey_of(field->samples[at + x]);
    }
    return x;
}

Field *field_new(const DwShot *picture, FieldRecipe recipe, GRand *random)
{
    Field *field = g_new0(Field, 1);
    int rows = 0;
    int at = put_picture(field, 0, picture, 256, recipe.lead, &recipe, random);

    for (int y = 0; at < FIELD_BYTES; y++) {
        int length = recipe.line
                         ? recipe.line + recipe.drift * y / 256 + within(random, recipe.jitter)
                         : 256;
        bool is_lost = recipe.lose_every && y > 0 && y % recipe.lose_every == 0;

        for (int i = 0; i < recipe.sync && at < FIELD_BYTES; i++)
            field->samples[at++] = is_lost ? 90 : 30 + within(random, recipe.noise);

        int width = put_picture(field, at, picture, y, length - recipe.sync, &recipe, random);
        at += width;
        if (y >= 256 || width == 0)
            continue;
        rows = y + 1;
        for (int x = width; x < 256; x++)
            field->truth.rows[y][x] = width < length - recipe.sync
                                          ? field->truth.rows[y - 1][x]
                                          : field->truth.rows[y][width - 1];
        /* A lost sync leaves its own line's start and the last line's end to guesswork. */
        field->is_sure[y] =
            at < FIELD_BYTES - 8 && (recipe.jitter + recipe.drift == 0 || !recipe.lose_every ||
                                     (!is_lost && (y + 1) % recipe.lose_every != 0));
    }
    for (int y = rows; y < 256; y++)
        memcpy(field->truth.rows[y], field->truth.rows[rows - 1], 256);
    return field;
}

DwShot *sample_shot(const char *name)
{
    g_autofree char *path = g_build_filename(source_path("../shared/samples/camera"), name, NULL);
    g_autoptr(GError) error = NULL;

    if (!g_file_test(path, G_FILE_TEST_EXISTS)) {
        g_test_skip("the public sample files are absent");
        return NULL;
    }

    DwShot *shot = dw_shot_read(path, &error);
    g_assert_no_error(error);
    return shot;
}

DwShot *textured_shot(void)
{
    DwShot *shot = dw_shot_new();

    for (int y = 0; y < 256; y++)
        for (int x = 0; x < 256; x++)
            shot->rows[y][x] =
                (uint8_t)(120 + 45 * sin(x / 23.0) * cos(y / 31.0) + 10 * sin(x / 2.5 + y / 4.0) +
                          ((x / 40 + y / 56) % 2 ? 25 : -25));
    return shot;
}

void paint_box(DwShot *shot, DwRegion box, int grey)
{
    for (int y = box.y; y < box.y + box.height; y++)
        memset(shot->rows[y] + box.x, grey, box.width);
}

void save_shot(const DwShot *shot, const char *path)
{
    g_autoptr(GBytes) bytes = dw_shot_encode(shot, dw_format_for_name(path), NULL);

    g_assert_true(dw_file_write(path, bytes, NULL));
}

double psnr(const DwShot *first, const DwShot *second)
{
    double sum = 0;

    for (int y = 0; y < 256; y++)
        for (int x = 0; x < 256; x++)
            sum += pow(first->rows[y][x] - second->rows[y][x], 2);
    return sum > 0 ? 10 * log10(255.0 * 255 * 65536 / sum) : INFINITY;
}
