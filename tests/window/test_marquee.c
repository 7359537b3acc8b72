/* The Marquee page, with real clicks and keys. */
#include "studio.h"

#include "animation/playback.h"
#include "widgets/led_view.h"

static const DwMessage *message(int index)
{
    return session()->document->messages->pdata[index];
}

/* Waits until the view shows what the script's messages show at first. */
static void await_marquee(const char *id, const char *script)
{
    g_autoptr(DwContent) played = compose(script);
    g_autoptr(DwImage) expected = dw_content_image_at(played, 0);
    DwLedView *view = find(id);

    wait_until(dw_led_view_image(view) && dw_image_equal(dw_led_view_image(view), expected));
}

/* xdotool would type Thai by changing the keymap for each key, which races with the window. */
static void paste(const char *text)
{
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(window)), text);
    press("ctrl+v");
}

static void test_type_and_send(void)
{
    click("Marquee");
    click("Send");
    g_assert_true(is_on_screen("no message to send"));
    paste("ที่");
    wait_until(is_on_screen("A pass takes 4.6 s") && is_on_screen("of the sign’s"));
    click("entry");
    answer("Still");
    await_marquee("marquee_preview", "MESSAGE ที่\nMESSAGEEFFECT still");
    click("Send");
    await_marquee("board_view", "MESSAGE ที่\nMESSAGEEFFECT still");
    g_assert_true(is_on_screen("Virtual sign"));

    click("target");
    answer("32 × 32 panel");
    point_at(await_widget("level"), 10, 10);
    xdotool("mousemove_relative 1 0");
    xdotool("click 1");
    press("ctrl+a 3 F9");
    await_marquee("board_view", "SIGNSIZE 32,32\nMESSAGE ที่\nMESSAGEEFFECT still\nMESSAGELEVEL 3");
}

static void test_playlist_and_files(void)
{
    press("space alt+2 a b c");
    click("Add a message");
    click("insert");
    answer("Year, Buddhist Era");
    click("insert");
    answer("The Editor’s Current Frame");
    click("Play this message earlier");
    g_assert_cmpstr(message(0)->text, ==, "{year-be}{frame 1}");
    click("Delete this message");
    press("ctrl+z F4 ctrl+s");
    choose_file("shop");
    wait_until(!dw_files_is_modified(dw_window_files(window)));
    studio_close();

    studio_launch();
    await_widget("marquee_preview");
    g_assert_cmpstr(message(1)->text, ==, "abc");
    expect_drawing("PUTPIXEL 0,0");
    click("bake");
    await_widget("canvas");
    g_assert_null(dw_files_path(dw_window_files(window)));
    g_assert_false(dw_image_is_blank(dw_session_cel(session())));
    g_assert_cmpint(session()->document->width, ==, 50);
    g_assert_cmpint(dw_document_frame_count(session()->document), >, 100);
}

static void test_export_takes_the_page(void)
{
    press("space alt+2 H i ctrl+e");
    click("accept");
    choose_file("message");
    wait_until(is_on_screen("Exported message.gif"));
    await_widget("marquee_preview");
    press("alt+1 ctrl+e");
    click("accept");
    choose_file("frame");
    wait_until(is_on_screen("Exported frame.gif"));
    expect_output("identify -format '%wx%h ' 'message.gif[0]' frame.gif", "600x168 32x32 ");
}

static void test_warnings(void)
{
    g_autofree char *long_text = g_strnfill(1200, 'W');
    int width;

    press("alt+2 H g");
    click("list");
    answer("10x20");
    wait_until(is_on_screen("cut off at the top or bottom"));
    dw_editor_run(dw_window_editor(window), "MESSAGEFONT\nMESSAGE %s", long_text);
    wait_until(is_on_screen("Too long: it needs"));
    press("F9");
    wait_until(is_on_screen("the sign keeps its old message"));
    gtk_widget_measure(GTK_WIDGET(window), GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL,
                       NULL);
    g_assert_cmpint(width, <=, 1024);
}

static void test_undo_shows_what_it_changed(void)
{
    press("space alt+2");
    press("ctrl+z");
    await_widget("canvas");
    expect_drawing("CLS");

    dw_editor_run(dw_window_editor(window), "MESSAGE one\nNEWMESSAGE two");
    dw_editor_run(dw_window_editor(window), "MESSAGE three\nGOTOMESSAGE 1");
    press("ctrl+z");
    await_widget("marquee_preview");
    g_assert_cmpstr(message(dw_session_message(session()))->text, ==, "two");
}

int main(int argc, char **argv)
{
    studio_init(&argc, &argv);
    studio_add_test("/marquee/type-and-send", test_type_and_send);
    studio_add_test("/marquee/playlist-and-files", test_playlist_and_files);
    studio_add_test("/marquee/export-takes-the-page", test_export_takes_the_page);
    studio_add_test("/marquee/warnings", test_warnings);
    studio_add_test("/marquee/undo-shows-what-it-changed", test_undo_shows_what_it_changed);
    return test_run();
}
