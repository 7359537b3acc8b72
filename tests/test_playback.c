#include "animation/playback.h"
#include "support/support.h"

#define CORNER "PUTPIXEL 0,0\n"

static void expect_at(const char *script, int64_t ms, const char *expected)
{
    g_autoptr(DwDocument) document = draw(3, 3, script);
    g_autoptr(DwImage) image = image_at(document, ms);

    assert_image(image, expected);
}

static void test_blink(void)
{
    expect_at(CORNER "DISPLAY BLINK", 499, "f../.../...");
    expect_at(CORNER "DISPLAY BLINK", 500, ".../.../...");
    expect_at(CORNER "DISPLAY BLINK", 779, ".../.../...");
    expect_at(CORNER "DISPLAY BLINK", 780, "f../.../...");
    expect_at(CORNER "DISPLAY BLINK\nBLINKTIME 20,10", 25, ".../.../...");
    expect_at(CORNER "DISPLAY NODISPLAY", 0, ".../.../...");
}

static void test_shifts(void)
{
    expect_at(CORNER "DISPLAY SHIFT", 79, "f../.../...");
    expect_at(CORNER "DISPLAY SHIFT", 80, "..f/.../...");
    expect_at(CORNER "DISPLAY SHIFT RIGHT", 80, ".f./.../...");
    expect_at(CORNER "DISPLAY SHIFT UP", 80, ".../.../f..");
    expect_at(CORNER "DISPLAY SHIFT DOWN", 80, ".../f../...");
    expect_at(CORNER "DISPLAY SHIFT RIGHT\nSPEED 10", 3000000000020, "..f/.../...");
}

static void test_frames(void)
{
    const char *script = "FRAME 30\n" CORNER "FRAME 50\nCLS\nPUTPIXEL 1,1";

    expect_at(script, 29, "f../.../...");
    expect_at(script, 30, ".../.f./...");
    expect_at(script, 80, "f../.../...");
}

static void test_next_change(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    g_autoptr(DwDocument) document = noise_document(random, 3);
    g_autoptr(DwDocument) still = draw(3, 3, CORNER);

    g_assert_true(dw_playback_next_change(still, 5) == DW_NEVER);
    for (DwMode mode = 0; mode < DW_MODE_OFF; mode++) {
        document->display_mode.mode = mode;
        for (int ms = 0; ms < 1700; ms++) {
            g_autoptr(DwImage) now = image_at(document, ms);
            g_autoptr(DwImage) next = image_at(document, ms + 1);
            bool announced = dw_playback_next_change(document, ms) == ms + 1;
            g_assert_true(announced == !dw_image_equal(now, next) ||
                          (announced && dw_image_is_blank(now)));
        }
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/playback/blink", test_blink);
    g_test_add_func("/playback/shifts", test_shifts);
    g_test_add_func("/playback/frames", test_frames);
    g_test_add_func("/playback/next-change", test_next_change);
    return test_run();
}
