/* Drawing in the real window, with real clicks and keys. */
#include "studio.h"

#include "editor/viewport.h"
#include "widgets/led_view.h"

static void test_shape_tools(void)
{
    click("Level 12");
    click("Line");
    drag(1, 2, 3, 20, 9);
    click("Rectangle");
    drag(1, 25, 20, 18, 12);
    click("Bar");
    drag(1, 1, 20, 5, 25);
    expect_echo("SETCOLOR 12\nLINE 2,3,20,9\nRECTANGLE 25,20,18,12\nBAR 1,20,5,25");

    /* The outline shows during the drag, and Esc takes it back. */
    const char *so_far = "SETCOLOR 12\nLINE 2,3,20,9\nRECTANGLE 25,20,18,12\nBAR 1,20,5,25\n";
    g_autofree char *dragging = g_strconcat(so_far, "ELLIPSE 8,14,14,20", NULL);
    press("o");
    point_at_dot(8, 14);
    xdotool("mousedown 1 keydown shift");
    point_at_dot(30, 30);
    point_at_dot(14, 17);
    expect_drawing(dragging);
    xdotool("keyup shift key Escape mouseup 1");
    expect_drawing(so_far);

    press("ctrl+z ctrl+z");
    expect_drawing("SETCOLOR 12\nLINE 2,3,20,9");
    click("Redo");
    expect_drawing("SETCOLOR 12\nLINE 2,3,20,9\nRECTANGLE 25,20,18,12");
}

static void test_other_tools(void)
{
    drag(1, 0, 5, 9, 5);
    drag(3, 2, 5, 3, 5);
    expect_echo("PUTPIXEL 0,5\nLINE 0,5,9,5\nSETCOLOR 0\nPUTPIXEL 2,5\nPUTPIXEL 3,5\nSETCOLOR 15");
    click("Eraser");
    drag(1, 9, 5, 9, 5);
    click("Text");
    drag(1, 0, 0, 1, 10);
    point_at_dot(20, 20);
    type_line("Hi, x");
    press("3 g");
    drag(1, 30, 30, 30, 30);
    press("i");
    drag(1, 0, 5, 0, 5);
    press("p s bracketright");
    drag(1, 3, 28, 3, 28);
    expect_drawing("LINE 0,5,1,5\nLINE 4,5,8,5\nOUTTEXT 1,10,Hi, x\nSETCOLOR 3\nFILL 30,30\n"
                   "SETCOLOR 15\nBAR 3,28,4,29\nBAR 27,28,28,29");
    point_at_dot(9, 28);
    xdotool("keydown shift click 1 keyup shift");
    expect_echo("LINE 3,28,9,28");
    press("shift+g");
    drag(1, 0, 0, 31, 0);
    expect_echo("GRADIENT 0,0,31,0,15,0");
}

static void test_original_keys(void)
{
    press("c Right Down space Right 7 shift+Down shift+Right shift+Right Left Left Left Left Left "
          "Left a space");
    expect_drawing("SETCOLOR 12\nPUTPIXEL 1,1\nSETCOLOR 7\nPUTPIXEL 2,1\nLINE 2,2,3,2\nSETCOLOR "
                   "10\nPUTPIXEL 0,2");
    press("F4");
    expect_drawing("CLS");

    /* Enter stands in for the mouse button. */
    press("l Return Right Right Down Return");
    expect_drawing("SETCOLOR 10\nLINE 0,2,2,3");

    press("F2");
    choose_file("keys");
    wait_until(!dw_files_is_modified(dw_window_files(window)));
    command("CLS");
    press("F3");
    choose_file("keys.dotw");
    answer("Discard");
    expect_drawing("SETCOLOR 10\nLINE 0,2,2,3");
    press("alt+x");
    studio_await_close();
}

static void test_console(void)
{
    GtkEditable *entry = find("entry");

    press("Escape r e c Tab");
    g_assert_cmpstr(gtk_editable_get_text(entry), ==, "RECTANGLE ");
    g_assert_true(is_on_screen("RECTANGLE x1,y1,x2,y2"));
    type_line("1,1,x,4");
    g_assert_true(is_on_screen("Column 15: x2 must be a whole number"));
    expect_drawing("CLS");
    /* The cursor stands at the cause. */
    press("Delete 6 Return");
    g_assert_false(is_on_screen("Column"));
    expect_drawing("RECTANGLE 1,1,6,4");

    type_line("setcolor 3");
    press("Up Up");
    g_assert_cmpstr(gtk_editable_get_text(entry), ==, "RECTANGLE 1,1,6,4");
    press("Return");
    expect_drawing("SETCOLOR 3\nRECTANGLE 1,1,6,4");
    type_line("help cls");
    expect_echo("Clears the layer");
    type_line("help");
    await_widget("listing");
    g_assert_true(is_on_screen("MERGELAYER"));
    press("Escape");
    await_widget("entry");
    press("ctrl+question");
    await_widget("Flood fill");
    press("Escape");
    await_widget("entry");
    type_line("undo");
    type_line("undo");
    type_line("quit");
    studio_await_close();
}

static void test_selection_and_clipboard(void)
{
    command("BAR 2,2,4,3");
    press("m");
    drag(1, 3, 2, 6, 6);
    drag(1, 4, 4, 14, 4);
    expect_drawing("BAR 2,2,2,3\nBAR 13,2,14,3");
    press("ctrl+x");
    expect_drawing("BAR 2,2,2,3");

    /* Another program sees a picture. */
    g_autoptr(GSubprocess) reader =
        process_start((const char *[]){"sh", "-c",
                                       "xclip -selection clipboard -t image/png -o | convert - "
                                       "-format '%wx%h %[hex:p{1,1}]' info: >seen; mv seen done",
                                       NULL});
    wait_until(g_file_test("done", G_FILE_TEST_EXISTS));
    expect_output("cut -c1-10 done", "4x5 FFFF00\n");
    press("ctrl+v");
    wait_until(DW_DOT(dw_session_cel(session()), 13, 2) == dw_level_colour(15));

    g_autoptr(GSubprocess) writer =
        process_start((const char *[]){"sh", "-c",
                                       "convert -size 2x1 xc:red red.png && exec xclip -quiet "
                                       "-selection clipboard -t image/png red.png",
                                       NULL});
    wait_until(
        !gdk_clipboard_is_local(gtk_widget_get_clipboard(GTK_WIDGET(window))) &&
        gdk_content_formats_contain_mime_type(
            gdk_clipboard_get_formats(gtk_widget_get_clipboard(GTK_WIDGET(window))), "image/png"));
    press("ctrl+v");
    wait_until(DW_DOT(dw_session_cel(session()), 0, 0) == dw_level_colour(12));
    press("alt+Down");
    expect_drawing("BAR 2,2,2,3\nBAR 13,2,14,3\nSETCOLOR 12\nLINE 0,1,1,1");
    g_subprocess_force_exit(writer);
}

static void test_frames_and_layers(void)
{
    GtkWidget *strip = find("strip");

    press("space n 3 space ctrl+d c space");
    point_at(strip, 2.5 * 72, 30);
    xdotool("mousedown 1");
    point_at(strip, 30, 30);
    xdotool("mouseup 1");
    expect_echo("MOVEFRAME 1");
    for (int frame = 0; frame < 3; frame++)
        g_assert_cmpint(level_of(dw_document_cel(session()->document, frame, 0)->dots[0]), ==,
                        ((int[]){12, 15, 3})[frame]);

    /* A number that is still being typed belongs to the frame that it was typed for. */
    click("This frame’s duration");
    press("ctrl+a 4 0");
    point_at(strip, 1.5 * 72, 30);
    xdotool("click 1");
    g_assert_cmpint(dw_document_frame(session()->document, 0)->duration_ms, ==, 40);
    press("Escape F5");
    wait_until(session()->place.frame == 2);
    press("F5");

    click("Picture");
    answer("Change All Frames");
    g_assert_true(gtk_widget_is_focus(find("canvas")));
    press("shift+h");
    expect_echo("FLIP HORIZONTAL,ALL");
    click("New Layer");
    click("Hide Layer 1");
    expect_drawing("CLS");
    click("Layer 1");
    drag(1, 5, 5, 6, 6);
    g_assert_true(is_on_screen("This layer is hidden"));
    expect_echo("NEWLAYER\nHIDELAYER 1\nGOTOLAYER 1");

    point_at(find("Layer 1"), 5, 5);
    xdotool("click --repeat 2 --delay 50 1");
    await_widget("name");
    type_line("<i>Sky");
    wait_until(find("<i>Sky"));
}

/* The colour that the canvas paints in the middle of a dot. */
static uint32_t painted_colour(int x, int y)
{
    GtkWidget *canvas = find("canvas");
    DwViewport viewport = dw_viewport_of(canvas, session());
    GtkSnapshot *snapshot = gtk_snapshot_new();
    uint32_t colour;

    GTK_WIDGET_GET_CLASS(canvas)->snapshot(canvas, snapshot);

    g_autoptr(GskRenderNode) node = gtk_snapshot_free_to_node(snapshot);
    g_autoptr(GdkTexture) pixel = gsk_renderer_render_texture(
        gtk_native_get_renderer(GTK_NATIVE(window)), node,
        &GRAPHENE_RECT_INIT(viewport.left + (int)((x + 0.5) * viewport.pitch),
                            viewport.top + (int)((y + 0.5) * viewport.pitch), 1, 1));
    gdk_texture_download(pixel, (guchar *)&colour, sizeof colour);
    return colour;
}

static void test_onion_skin_and_zoom(void)
{
    command("PUTPIXEL 20,20");
    uint32_t lit = painted_colour(20, 20);
    press("n");
    uint32_t dark = painted_colour(20, 20);
    press("F7");
    g_assert_cmpuint(painted_colour(20, 20), >, dark);
    g_assert_cmpuint(painted_colour(20, 20), <, lit);

    point_at_dot(20, 20);
    int fitted = dw_viewport_of(find("canvas"), session()).pitch;
    xdotool("click --repeat 4 4 click 1");
    g_assert_cmpint(dw_viewport_of(find("canvas"), session()).pitch, >, fitted * 2);
    expect_drawing("PUTPIXEL 20,20");
    int left = dw_viewport_of(find("canvas"), session()).left;
    xdotool("mousedown 2 mousemove_relative 50 0 mouseup 2");
    g_assert_cmpint(ABS(dw_viewport_of(find("canvas"), session()).left - left - 50), <=, 1);
}

static void test_preview_and_current(void)
{
    command("BAR 0,0,31,31");
    g_assert_true(is_on_screen("7.84 A average, 8.91 A peak"));
    g_assert_true(is_on_screen("over the supply"));
    g_settings_set_double(settings, "supply-amperes", 10);
    wait_until(!is_on_screen("over the supply"));

    click("Mode");
    click("Still");
    answer("Blink");
    expect_echo("DISPLAY BLINK");
    await_leds("preview", "CLS");
    await_leds("preview", "BAR 0,0,31,31");
}

static void check_names(GtkWidget *widget)
{
    GtkAccessible *accessible = GTK_ACCESSIBLE(widget);
    bool has_label =
        gtk_test_accessible_has_property(accessible, GTK_ACCESSIBLE_PROPERTY_LABEL) ||
        gtk_test_accessible_has_relation(accessible, GTK_ACCESSIBLE_RELATION_LABELLED_BY);
    bool is_control = GTK_IS_BUTTON(widget) || GTK_IS_MENU_BUTTON(widget) ||
                      GTK_IS_EDITABLE(widget) || GTK_IS_SWITCH(widget) ||
                      GTK_IS_DROP_DOWN(widget) || GTK_IS_TEXT_VIEW(widget) ||
                      ADW_IS_SPLIT_BUTTON(widget) || DW_IS_LED_VIEW(widget);

    if (is_control && !has_label)
        g_error("A %s in a %s has no accessible name", G_OBJECT_TYPE_NAME(widget),
                G_OBJECT_TYPE_NAME(gtk_widget_get_parent(widget)));
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !is_control;
         child = gtk_widget_get_next_sibling(child))
        check_names(child);
}

static void test_fits_and_is_named(void)
{
    int width;
    int height;

    /* The tallest that the side panels get. */
    dw_editor_run(dw_window_editor(window), "BAR 0,0,31,31\nFRAME\nDISPLAY BLINK\nMESSAGE x");
    press("t alt+2");
    gtk_widget_measure(GTK_WIDGET(window), GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL,
                       NULL);
    gtk_widget_measure(GTK_WIDGET(window), GTK_ORIENTATION_VERTICAL, 1024, &height, NULL, NULL,
                       NULL);
    g_assert_cmpint(width, <=, 1024);
    g_assert_cmpint(height, <=, 700);
    check_names(GTK_WIDGET(window));
}

static void count(int *paints)
{
    ++*paints;
}

static void test_no_redraws_at_rest(void)
{
    int paints = 0;

    press("space F9");
    await_leds("board_view", "PUTPIXEL 0,0");
    settle();

    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(window));
    g_signal_connect_swapped(clock, "paint", G_CALLBACK(count), &paints);
    for (int i = 0; i < 10; i++)
        settle();
    g_assert_cmpint(paints, ==, 0);
    press("Right");
    g_assert_cmpint(paints, >, 0);
    g_signal_handlers_disconnect_by_data(clock, &paints);
}

int main(int argc, char **argv)
{
    studio_init(&argc, &argv);
    studio_add_test("/drawing/shape-tools", test_shape_tools);
    studio_add_test("/drawing/other-tools", test_other_tools);
    studio_add_test("/drawing/original-keys", test_original_keys);
    studio_add_test("/drawing/console", test_console);
    studio_add_test("/drawing/selection-and-clipboard", test_selection_and_clipboard);
    studio_add_test("/drawing/frames-and-layers", test_frames_and_layers);
    studio_add_test("/drawing/onion-skin-and-zoom", test_onion_skin_and_zoom);
    studio_add_test("/drawing/preview-and-current", test_preview_and_current);
    studio_add_test("/drawing/fits-and-is-named", test_fits_and_is_named);
    studio_add_test("/drawing/no-redraws-at-rest", test_no_redraws_at_rest);
    return test_run();
}
