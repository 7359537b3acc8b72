/* The viewfinder against the virtual camera, over a line that does harm on request. */
#include "capture/viewfinder.h"
#include "support/faulty_line.h"
#include "support/fields.h"
#include "support/support.h"

#include <glib/gstdio.h>

typedef struct {
    FaultyLine *line;
    DwLinkClient client;
    DwViewfinder finder;
} Rig;

static void rig_start(Rig *rig, const char *folder)
{
    *rig = (Rig){faulty_line_new_for(&dw_virtual_camera), .finder.client = &rig->client};
    g_assert_true(dw_virtual_board_take_option(rig->line->board, folder, NULL));
    rig->client.port = faulty_line_port(rig->line);
    g_assert_true(dw_link_connect_to(&rig->client, &dw_link_camera, NULL));
}

static void rig_clear(Rig *rig)
{
    dw_viewfinder_clear(&rig->finder);
    g_clear_pointer(&rig->client.port, dw_port_free);
    g_clear_pointer(&rig->line, faulty_line_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Rig, rig_clear)

static DwShot *take(Rig *rig)
{
    g_autoptr(GError) error = NULL;
    DwShot *shot;

    dw_viewfinder_take(&rig->finder, &shot, &error);
    g_assert_no_error(error);
    return shot;
}

static void put_field(const char *folder, int number, const Field *field)
{
    g_autofree char *path = g_strdup_printf("%s/%d.bin", folder, number);

    g_mkdir(folder, 0700);
    put_file(path, (const char *)field->samples, FIELD_BYTES);
}

/* The board's own search for syncs must come to the picture that the whole field gives. */
static void test_leaning(void)
{
    g_autoptr(DwShot) picture = textured_shot();
    g_autoptr(GRand) random = g_rand_new_with_seed(1);

    for (int i = 0; i < 66; i++) {
        FieldRecipe recipe = {240 + i % 33,
                              2 + i % 5 * 7,
                              i % 3,
                              .lead = i * 3,
                              .noise = 2,
                              .speck_every = i % 2 ? 200 : 0,
                              .lose_every = i < 33 ? 0 : 9};
        g_autofree Field *field = field_new(picture, recipe, random);
        g_auto(Rig) rig = {0};

        put_field("leaning", 0, field);
        rig_start(&rig, "leaning");
        g_autoptr(DwShot) shot = take(&rig);
        for (int at = 0; at < DW_SHOT_AREA; at++)
            if (field->is_sure[at / 256] &&
                ABS(shot->rows[at / 256][at % 256] - field->truth.rows[at / 256][at % 256]) > 6)
                g_error("Recipe %d is wrong at %d,%d", i, at % 256, at / 256);
    }
}

static void test_only_changes(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    g_auto(Rig) rig = {0};
    Field *fields[8];
    int bytes[8];

    /* Still, then a small figure at the edge, which moves, and then more light. */
    for (int i = 0; i < 8; i++) {
        g_autoptr(DwShot) picture = textured_shot();
        if (i >= 4)
            paint_box(picture, (DwRegion){0, i == 4 ? 101 : 130, 5, 12}, 255);
        for (int at = 0; i == 7 && at < DW_SHOT_AREA; at++)
            picture->rows[at / 256][at % 256] = MIN(picture->rows[at / 256][at % 256] + 5, 255);
        fields[i] =
            field_new(picture, (FieldRecipe){262, 4, 1, .lead = 31 * i, .noise = 1}, random);
        put_field("changes", i, fields[i]);
    }
    rig_start(&rig, "changes");
    for (int i = 0; i < 8; i++) {
        rig.line->counts[TO_HOST] = 0;
        g_autoptr(DwShot) shot = take(&rig);
        bytes[i] = rig.line->counts[TO_HOST];
        g_assert_cmpfloat(psnr(shot, &fields[i]->truth), >=, 35);
        g_assert_cmpint(shot->rows[105][2] > 240, ==, i == 4);
        g_assert_cmpint(shot->rows[135][2] > 240, ==, i > 4);
        g_free(fields[i]);
    }
    g_assert_cmpint(bytes[3], <, bytes[0] / 8);
    g_assert_cmpint(bytes[5], <, bytes[0] / 3);
}

static void test_walk_in(void)
{
    g_autoptr(DwShot) present = sample_shot("walk-in/00.png");
    g_auto(Rig) rig = {0};
    double least = 100;
    double sum = 0;

    if (!present)
        return;
    rig_start(&rig, source_path("../shared/samples/camera/walk-in"));
    for (int i = 0; i < 39; i++) {
        g_autofree char *name = g_strdup_printf("walk-in/%02d.png", i);
        g_autoptr(DwShot) picture = sample_shot(name);
        g_autoptr(DwShot) shot = take(&rig);
        least = MIN(least, psnr(shot, picture));
        sum += psnr(shot, picture);
    }
    g_test_message("The clip's frames have %.1f dB on average, and %.1f dB at least", sum / 39,
                   least);
    g_assert_cmpfloat(sum / 39, >=, 36.45);
    g_assert_cmpfloat(least, >=, 35.15);
}

/* A take either fails, or gives just what it gives on a sound line. */
static void test_faults(void)
{
    g_autoptr(DwShot) picture = textured_shot();
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    g_autofree Field *field = field_new(picture, (FieldRecipe){260, 6, 2, .lead = 50}, random);
    g_auto(Rig) sound = {0};

    put_field("faults", 0, field);
    rig_start(&sound, "faults");
    memset(sound.line->counts, 0, sizeof sound.line->counts);
    g_autoptr(DwShot) right = take(&sound);

    for (int direction = TO_BOARD; direction <= TO_HOST; direction++)
        for (int position = 0, i = 0; position < sound.line->counts[direction];
             position += direction == TO_BOARD ? 5 : 97, i++) {
            g_auto(Rig) rig = {0};
            g_autoptr(DwShot) shot = NULL;

            rig_start(&rig, "faults");
            rig.line->fault = FAULT_DROP + i % FAULT_UNPLUG;
            rig.line->value = 1 << i % 8;
            rig.line->direction = direction;
            rig.line->position = rig.line->counts[direction] + position;
            bool survives = rig.line->fault < FAULT_RESET;
            bool succeeded = dw_viewfinder_take(&rig.finder, &shot, NULL);

            g_assert_true(rig.line->has_struck);
            g_assert_cmpint(succeeded, ==, shot != NULL);
            g_assert_true(succeeded || !survives);
            if (shot)
                g_assert_cmpmem(shot->rows, DW_SHOT_AREA, right->rows, DW_SHOT_AREA);
        }

    /* With a fault in every 400 bytes, no long reply arrives whole. */
    g_auto(Rig) noisy = {0};
    rig_start(&noisy, "faults");
    *noisy.line = (FaultyLine){noisy.line->end,      noisy.line->board, .fault = FAULT_FLIP,
                               .direction = TO_HOST, .period = 400,     .value = 0x10};
    g_autoptr(DwShot) shot = take(&noisy);
    g_assert_cmpmem(shot->rows, DW_SHOT_AREA, right->rows, DW_SHOT_AREA);
}

static void test_no_signal(void)
{
    g_autoptr(DwShot) picture = textured_shot();
    g_autoptr(DwShot) flat = dw_shot_new();
    g_auto(Rig) rig = {0};

    g_mkdir("signal", 0700);
    save_shot(picture, "signal/1.png");
    save_shot(flat, "signal/2.png");
    put_file("signal/10.png", "damaged", -1);
    rig_start(&rig, "signal");
    for (int i = 0; i < 4; i++) {
        g_autoptr(DwShot) shot = take(&rig);
        g_assert_cmpint(shot != NULL, ==, i % 3 == 0);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/viewfinder/leaning", test_leaning);
    g_test_add_func("/viewfinder/only-changes", test_only_changes);
    g_test_add_func("/viewfinder/walk-in", test_walk_in);
    g_test_add_func("/viewfinder/faults", test_faults);
    g_test_add_func("/viewfinder/no-signal", test_no_signal);
    return test_run();
}
