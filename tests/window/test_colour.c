/* Drawing in full colour, in the real window. */
#include "studio.h"

#include "document/palette.h"
#include "files/opening.h"

static DwColour dot_at(int x, int y)
{
    return DW_DOT(dw_session_cel(session()), x, y);
}

static void go_to_full_colour(void)
{
    click("Picture");
    answer("Full Colour");
    await_widget("Choose any colour");
}

static void test_levels_come_first(void)
{
    g_assert_nonnull(find("Level 12"));
    g_assert_null(find("Choose any colour"));
    go_to_full_colour();
    g_assert_null(find("Level 12"));
    press("ctrl+z");
    g_assert_nonnull(find("Level 12"));
}

static void test_choosing_colours(void)
{
    go_to_full_colour();
    press("9");
    drag(1, 1, 1, 3, 1);
    g_assert_cmphex(dot_at(2, 1), ==, 0xFF0000FF);

    click("Choose any colour");
    type_line("12AB9f");
    drag(1, 1, 2, 3, 2);
    g_assert_cmphex(dot_at(2, 2), ==, 0xFF12AB9F);

    /* The right button clears, and the colour comes back. */
    drag(3, 2, 1, 2, 1);
    g_assert_cmphex(dot_at(2, 1), ==, 0);
    g_assert_cmphex(session()->colour, ==, 0xFF12AB9F);

    /* It is not in the palette, so this is among the recent colours. */
    press("0");
    click("#12ab9f");
    expect_echo("SETCOLOR #12ab9f");

    click("Choose any colour");
    point_at(await_widget("shades"), 1, 60);
    xdotool("click 1");
    wait_until(session()->colour != 0xFF12AB9F);
    g_assert_cmpint(ABS(DW_RED(session()->colour) - DW_GREEN(session()->colour)), <=, 2);
    press("Escape");
}

static void test_palette(void)
{
    int count;

    put_file("mine.hex", "102030\nfafbfc\n", -1);
    dw_files_open(dw_window_files(window), "mine.hex");
    await_widget("#fafbfc");
    gtk_widget_grab_focus(find("canvas"));
    press("1 f space");
    g_assert_cmphex(dot_at(0, 0), ==, 0xFFFAFBFC);

    command("SETCOLOR tomato");
    click("palette_menu");
    answer("Add the Current Colour");
    g_assert_cmphex(dw_document_palette(session()->document, &count)[2], ==, 0xFFFF6347);
    g_assert_cmpint(count, ==, 3);
}

static void test_gradient_and_clipboard(void)
{
    go_to_full_colour();
    press("2 shift+g");
    click("The colour at which the gradient ends");
    type_line("black");
    drag(1, 0, 0, 4, 0);
    expect_echo("GRADIENT 0,0,4,0,#ff0000,#000000");

    command("SETCOLOR 0");
    command("PUTPIXEL 0,0");

    g_autoptr(DwImage) copied = dw_image_ref(dw_session_cel(session()));
    press("ctrl+c F4 ctrl+v");
    wait_until(dw_image_equal(dw_session_cel(session()), copied));
}

int main(int argc, char **argv)
{
    studio_init(&argc, &argv);
    studio_add_test("/colour/levels-come-first", test_levels_come_first);
    studio_add_test("/colour/choosing-colours", test_choosing_colours);
    studio_add_test("/colour/palette", test_palette);
    studio_add_test("/colour/gradient-and-clipboard", test_gradient_and_clipboard);
    return test_run();
}
