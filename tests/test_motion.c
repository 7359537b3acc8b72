#include "capture/events.h"
#include "capture/motion.h"
#include "support/fields.h"
#include "support/support.h"

#include <math.h>

typedef struct {
    double gain;
    double offset;
    double gamma;
    /* How much more the gain is at the right edge than at the left. */
    double slope;
    double noise;
} Light;

static const Light lights[] = {
    {1, 0, 1, 0, 2},   {1, 0, 1, 0, 10},   {1, 40, 1, 0, 3},    {1, -45, 1, 0, 3},
    {1.4, 0, 1, 0, 3}, {0.55, 0, 1, 0, 3}, {1.25, 20, 1, 0, 5}, {1, 0, 0.7, 0, 2},
    {1, 0, 1.4, 0, 2}, {1, 0, 1, 0.5, 2},  {1, 12, 1, 0, 0},    {1, 80, 1, 0, 0},
};

static DwShot *lit(const DwShot *picture, Light light, GRand *random)
{
    DwShot *shot = dw_shot_new();

    for (int y = 0; y < 256; y++)
        for (int x = 0; x < 256; x++) {
            double noise = light.noise * (g_rand_double_range(random, -1, 1) +
                                          g_rand_double_range(random, -1, 1) +
                                          g_rand_double_range(random, -1, 1));
            double grey = 255 * pow(picture->rows[y][x] / 255.0, light.gamma) *
                              (light.gain + light.slope * x / 256) +
                          light.offset + noise;
            shot->rows[y][x] =
                g_rand_int_range(random, 0, 500) == 0 ? 0 : (uint8_t)CLAMP(grey, 0, 255);
        }
    return shot;
}

static DwRegion motion_between(DwShot *before, DwShot *after, const DwMotionRules *rules)
{
    DwMotionDetector detector = {0};
    DwMotionRules usual = {.sensitivity = DW_USUAL_SENSITIVITY};

    dw_motion_detect(&detector, rules ? rules : &usual, before);
    g_assert_false(dw_shot_has_motion(before));
    dw_motion_detect(&detector, rules ? rules : &usual, after);
    return after->motion;
}

static void expect_outline(DwRegion found, DwRegion figure, int slack)
{
    g_assert_cmpint(found.width, >, 0);
    g_assert_cmpint(ABS(found.x - figure.x), <=, slack);
    g_assert_cmpint(ABS(found.y - figure.y), <=, slack);
    g_assert_cmpint(ABS(found.x + found.width - figure.x - figure.width), <=, slack);
    g_assert_cmpint(ABS(found.y + found.height - figure.y - figure.height), <=, slack);
}

/* Each change of light alone, either way; then with a figure of 6×14 coming in at an edge. */
static void test_lighting(gconstpointer name)
{
    static const DwRegion figures[] = {
        {0, 30, 6, 14}, {250, 131, 6, 14}, {230, 242, 6, 14}, {21, 0, 6, 14}};
    g_autoptr(DwShot) picture = name ? sample_shot(name) : textured_shot();
    g_autoptr(GRand) random = g_rand_new_with_seed(1);

    for (size_t i = 0; picture && i < G_N_ELEMENTS(lights); i++) {
        g_autoptr(DwShot) plain = lit(picture, (Light){1, 0, 1, 0, lights[i].noise}, random);
        g_autoptr(DwShot) changed = lit(picture, lights[i], random);
        DwRegion figure = figures[i % G_N_ELEMENTS(figures)];

        g_test_message("Light %zu", i);
        g_assert_cmpint(motion_between(plain, changed, NULL).width, ==, 0);
        g_assert_cmpint(motion_between(changed, plain, NULL).width, ==, 0);
        paint_box(changed, figure, changed->rows[figure.y + 7][figure.x + 2] > 110 ? 15 : 230);
        expect_outline(motion_between(plain, changed, NULL), figure, 7);
    }
}

static void test_large_changes(void)
{
    g_autoptr(DwShot) room = textured_shot();
    g_autoptr(DwShot) blank = dw_shot_new();
    g_autoptr(DwShot) other = dw_shot_copy(room);
    DwRegion door = {0, 0, 140, 256};

    paint_box(other, door, 10);
    g_assert_cmpint(motion_between(room, other, NULL).width, >, 100);
    g_assert_cmpint(motion_between(other, room, NULL).width, >, 100);

    /* On a bare wall, the figure is all that the lighting could be judged by. */
    paint_box(blank, (DwRegion){0, 0, 256, 256}, 150);
    *other = *blank;
    paint_box(other, (DwRegion){100, 100, 40, 80}, 60);
    expect_outline(motion_between(other, blank, NULL), (DwRegion){100, 100, 40, 80}, 3);
    expect_outline(motion_between(blank, other, NULL), (DwRegion){100, 100, 40, 80}, 3);

    /* The camera has been turned. */
    for (int i = 0; i < DW_SHOT_AREA; i++)
        other->rows[i / 256][i % 256] = room->rows[i % 256][i / 256];
    g_assert_cmpint(motion_between(room, other, NULL).width, >, 200);
}

static void test_rules(void)
{
    g_autoptr(DwShot) room = textured_shot();
    g_autoptr(DwShot) visited = dw_shot_copy(room);
    DwMotionRules rules = {.sensitivity = 1};
    DwMask read;

    paint_box(visited, (DwRegion){8, 8, 12, 12}, 255);
    g_assert_cmpint(motion_between(room, visited, &rules).width, ==, 0);

    rules.sensitivity = 10;
    paint_box(visited, (DwRegion){200, 100, 4, 4}, 255);
    for (int i = 0; i < 36; i++)
        rules.mask.ignored[i / 6][i % 6] = true;
    expect_outline(motion_between(room, visited, &rules), (DwRegion){200, 100, 4, 4}, 0);
    rules.sensitivity = 5;
    g_assert_cmpint(motion_between(room, visited, &rules).width, ==, 0);

    g_autofree char *text = dw_mask_to_text(&rules.mask);
    g_assert_true(g_str_has_prefix(text, "fc00000000000000fc"));
    dw_mask_from_text(&read, text);
    g_assert_cmpmem(&read, sizeof read, &rules.mask, sizeof read);
}

static void test_events(void)
{
    static const char story[] = "........m.m..........mm.....";
    g_autoptr(GString) stored = g_string_new(NULL);
    DwEvents events = {0};

    for (int i = 0; story[i]; i++) {
        g_autoptr(DwShot) shot = dw_shot_new();
        shot->time_ms = i;
        shot->motion.width = story[i] == 'm';

        g_autoptr(GPtrArray) chosen = dw_events_add(&events, DW_RECORD_EVENTS, shot);
        for (guint j = 0; j < chosen->len; j++)
            g_string_append_printf(stored, "%d ", (int)((DwShot *)chosen->pdata[j])->time_ms);
    }
    g_assert_cmpstr(stored->str, ==, "4 5 6 7 8 9 10 11 12 13 14 17 18 19 20 21 22 23 24 25 26 ");
    g_assert_cmpint(events.count, ==, 2);
    dw_events_clear(&events);
}

static void test_command(void)
{
    g_autoptr(DwShot) room = textured_shot();

    save_shot(room, "a.png");
    paint_box(room, (DwRegion){0, 100, 10, 20}, 0);
    save_shot(room, "b.png");
    expect_output(
        "convert b.png -resize 1004x266! -colors 200 'c d.bmp'; convert -size 64x48 xc:black -fill "
        "white -draw 'rectangle 0,0 8,47' mask.png;"
        "$CLI motion a.png b.png 'c d.bmp' a.png; $CLI motion --mask mask.png a.png b.png",
        "still\ta.png\nmotion\tb.png\nstill\tc d.bmp\nmotion\ta.png\nstill\ta.png\nstill\tb.png\n");
    put_file("note.txt", "hello", -1);
    expect_refusal("motion note.txt", 1, "note.txt: this is no PNG");
    expect_refusal("motion", 2, "PICTURE");
}

/* The clip's notes say that the person walks until about frame 27. */
static void test_walk_in(void)
{
    g_autoptr(DwShot) present = sample_shot("walk-in/00.png");
    g_autofree char *command =
        g_strdup_printf("$CLI motion '%s'/*.png | cut -c1 | tr -d '\\n' | cut -c1-26,30-",
                        source_path("../shared/samples/camera/walk-in"));

    if (present)
        expect_output(command, "smmmmmmmmmmmmmmmmmmmmmmmmmssssssssss\n");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_data_func("/motion/lighting/texture", NULL, test_lighting);
    g_test_add_data_func("/motion/lighting/camera", "camera.png", test_lighting);
    g_test_add_data_func("/motion/lighting/chelsea", "chelsea.png", test_lighting);
    g_test_add_data_func("/motion/lighting/room", "walk-in/30.png", test_lighting);
    g_test_add_func("/motion/large-changes", test_large_changes);
    g_test_add_func("/motion/rules", test_rules);
    g_test_add_func("/motion/events", test_events);
    g_test_add_func("/motion/command", test_command);
    g_test_add_func("/motion/walk-in", test_walk_in);
    return test_run();
}
