/* Shapes, against the definitions in docs/commands.md worked out dot by dot. */
#include "draw/fill.h"
#include "draw/shapes.h"
#include "support/support.h"

#define ROUNDS 3000
#define HUGE 2000000000

static int32_t coordinate(GRand *random)
{
    switch (g_rand_int_range(random, 0, 8)) {
    case 0:
        return g_rand_int_range(random, -HUGE, HUGE);
    case 1:
        return g_rand_boolean(random) ? INT32_MAX : INT32_MIN;
    default:
        return g_rand_int_range(random, -10, 42);
    }
}

static bool is_on_line(int x, int y, const int32_t *ends)
{
    __int128 dx = (__int128)ends[2] - ends[0];
    __int128 dy = (__int128)ends[3] - ends[1];

    if (dy * dy > dx * dx)
        return is_on_line(y, x, (int32_t[]){ends[1], ends[0], ends[3], ends[2]});
    if (dx < 0)
        return is_on_line(x, y, (int32_t[]){ends[2], ends[3], ends[0], ends[1]});
    if (x < ends[0] || x > ends[2])
        return false;
    if (dx == 0)
        return y == ends[1];
    __int128 sum = ((__int128)x - ends[0]) * dy + dx / 2;
    return y == ends[1] + sum / dx - (sum % dx < 0);
}

static bool is_in_bar(int x, int y, const int32_t *ends)
{
    return x >= MIN(ends[0], ends[2]) && x <= MAX(ends[0], ends[2]) && y >= MIN(ends[1], ends[3]) &&
           y <= MAX(ends[1], ends[3]);
}

static bool is_on_rectangle(int x, int y, const int32_t *ends)
{
    return is_in_bar(x, y, ends) && (x == ends[0] || x == ends[2] || y == ends[1] || y == ends[3]);
}

static void check_shape(const char *command, bool (*is_lit)(int x, int y, const int32_t *ends))
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1993);

    for (int round = 0; round < ROUNDS; round++) {
        int width = g_rand_int_range(random, 1, 40);
        int height = g_rand_int_range(random, 1, 40);
        int32_t ends[4];
        for (int i = 0; i < 4; i++)
            ends[i] = coordinate(random);
        /* Every fourth shape passes near the origin from far away on both sides. */
        if (round % 4 == 0 && ends[0] > -HUGE && ends[1] > -HUGE && ends[0] < HUGE &&
            ends[1] < HUGE) {
            ends[2] = 9 - ends[0];
            ends[3] = 14 - ends[1];
        }

        for (int from = 0; from <= 2; from += 2) {
            g_autofree char *script =
                g_strdup_printf("%s %d,%d,%d,%d", command, ends[from], ends[from + 1],
                                ends[2 - from], ends[3 - from]);
            g_autoptr(DwDocument) document = draw(width, height, script);
            for (int i = 0; i < width * height; i++)
                if ((dw_document_cel(document, 0, 0)->dots[i] == dw_level_colour(15)) !=
                    is_lit(i % width, i / width, ends))
                    g_error("%s is wrong at %d,%d", script, i % width, i / width);
        }
    }
}

static void test_lines(void)
{
    check_shape("LINE", is_on_line);
}

static void test_bars(void)
{
    check_shape("BAR", is_in_bar);
}

static void test_rectangles(void)
{
    check_shape("RECTANGLE", is_on_rectangle);
}

static void test_worked_line(void)
{
    g_autoptr(DwDocument) document = draw(9, 4, "LINE 0,3,8,0");

    assert_frame(document, 0, ".......ff/.....ff../..fff..../ff.......");
}

static void test_small_circles(void)
{
    g_autoptr(DwDocument) dot = draw(3, 3, "CIRCLE 1,1,0");
    g_autoptr(DwDocument) small = draw(3, 3, "CIRCLE 1,1,1");
    g_autoptr(DwDocument) round = draw(5, 5, "CIRCLE 2,2,2");

    assert_frame(dot, 0, ".../.f./...");
    assert_frame(small, 0, ".f./f.f/.f.");
    assert_frame(round, 0, ".fff./f...f/f...f/f...f/.fff.");
}

static bool lit_at(const DwImage *image, int x, int y)
{
    return dw_image_contains(image, x, y) && DW_DOT(image, x, y) != 0;
}

/* Symmetric, touching all four sides, and outlined by exactly the dots at its edge. */
static void test_ellipses(void)
{
    for (int width = 1; width <= 40; width++)
        for (int height = 1; height <= 40; height++) {
            g_autoptr(DwImage) filled = dw_image_new(width, height);
            g_autoptr(DwImage) outline = dw_image_new(width, height);
            dw_draw_ellipse(&(DwPen){.image = filled, .colour = DW_AMBER},
                            dw_box(0, 0, width - 1, height - 1), true);
            dw_draw_ellipse(&(DwPen){.image = outline, .colour = DW_AMBER},
                            dw_box(width - 1, 0, 0, height - 1), false);

            g_assert_true(lit_at(filled, 0, height / 2) && lit_at(filled, width / 2, 0));
            for (int i = 0; i < width * height; i++) {
                int x = i % width;
                int y = i / width;
                bool buried = lit_at(filled, x - 1, y) && lit_at(filled, x + 1, y) &&
                              lit_at(filled, x, y - 1) && lit_at(filled, x, y + 1);
                g_assert_true(lit_at(filled, x, y) == lit_at(filled, width - 1 - x, y));
                g_assert_true(lit_at(filled, x, y) == lit_at(filled, x, height - 1 - y));
                g_assert_true(lit_at(outline, x, y) == (lit_at(filled, x, y) && !buried));
            }
        }
}

static void test_huge_round_shapes(void)
{
    g_autoptr(DwDocument) covered =
        draw(2, 2, "FILLCIRCLE 0,0,2147483647\nSETCOLOR 1\nCIRCLE 0,0,2000000000");
    g_autoptr(DwDocument) rim =
        draw(3, 3, "CIRCLE 1,2000000001,2000000000\nFILL 2000000000,-2000000000");
    g_autoptr(DwDocument) text =
        draw(2, 1, "OUTTEXT 2147483647,2147483647,Hg\nOUTTEXT -2147483648,0,H");

    assert_frame(covered, 0, "ff/ff");
    assert_frame(rim, 0, ".../fff/...");
    assert_frame(text, 0, "..");
}

static void test_flood(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);

    for (int round = 0; round < 200; round++) {
        g_autoptr(DwImage) image = noise(random, 17, 13);
        for (size_t i = 0; i < dw_image_area(image); i++)
            image->dots[i] = dw_level_colour(level_of(image->dots[i]) < 5);
        g_autoptr(DwImage) expected = dw_image_copy(image);
        DwColour old = DW_DOT(image, 8, 6);

        DW_DOT(expected, 8, 6) = DW_AMBER;
        for (int pass = 0; pass < 17 * 13; pass++)
            for (int i = 0; i < 17 * 13; i++) {
                const DwColour *dot = &expected->dots[i];
                if (*dot == old &&
                    ((i % 17 > 0 && dot[-1] == DW_AMBER) || (i % 17 < 16 && dot[1] == DW_AMBER) ||
                     (i >= 17 && dot[-17] == DW_AMBER) || (i < 17 * 12 && dot[17] == DW_AMBER)))
                    expected->dots[i] = DW_AMBER;
            }
        dw_draw_flood(&(DwPen){.image = image, .colour = DW_AMBER}, 8, 6);
        assert_same_image(image, expected);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/shapes/lines", test_lines);
    g_test_add_func("/shapes/worked-line", test_worked_line);
    g_test_add_func("/shapes/bars", test_bars);
    g_test_add_func("/shapes/rectangles", test_rectangles);
    g_test_add_func("/shapes/small-circles", test_small_circles);
    g_test_add_func("/shapes/ellipses", test_ellipses);
    g_test_add_func("/shapes/huge-round-shapes", test_huge_round_shapes);
    g_test_add_func("/shapes/flood", test_flood);
    return test_run();
}
