/* Files in the real window: saving, opening, pictures, and work that must not be lost. */
#include "formats/format.h"
#include "session/settings.h"
#include "studio.h"

#define DRAFTS "data/dotwright/drafts"

static bool is_modified(void)
{
    return dw_files_is_modified(dw_window_files(window));
}

static bool has_draft(void)
{
    g_auto(Outcome) outcome = shell_run("ls " DRAFTS "/*.dotw");

    return outcome.status == 0;
}

static void test_save_and_come_back(void)
{
    drag(1, 3, 3, 8, 3);
    press("n 5 l");
    drag(1, 0, 0, 0, 4);
    press("ctrl+w");
    answer("Cancel");
    press("ctrl+w");
    click("Save");
    choose_file("a_<b>.dotw");
    studio_await_close();
    g_assert_false(has_draft());
    expect_output("\"$CLI\" convert 'a_<b>.dotw' - | sed -n '4p;34p' | cut -c1-10",
                  "000ffffff0\n5000000000\n");

    studio_launch();
    wait_until(session()->place.frame == 1);
    drag(1, 5, 5, 7, 7);
    expect_drawing("SETCOLOR 5\nLINE 0,0,0,4\nLINE 5,5,7,7");
    press("ctrl+z");
    g_assert_false(is_modified());

    press("ctrl+n");
    click("preset");
    click("50 × 14");
    answer("Create");
    g_assert_cmpint(session()->document->width, ==, 50);
    g_assert_cmpint(session()->document->height, ==, 14);
    click("Recent files");
    answer("a_<b>.dotw");
    wait_until(session()->document->width == 32);
    expect_drawing("LINE 3,3,8,3");
}

static void test_failures_lose_nothing(void)
{
    put_file("bad.dotw", "{\"format\": \"dotwright\", \"version\": 7}", -1);
    press("space ctrl+o");
    choose_file("bad.dotw");
    wait_until(is_on_screen("format version 7"));
    answer("Close");

    expect_output("ln -s /dev/full full.dotw", "");
    press("Escape");
    type_line("SAVE full.dotw");
    wait_until(is_on_screen("No space left"));
    g_assert_true(is_modified());

    /* A format that drops something is no save. */
    press("ctrl+a");
    type_line("SAVE OLD");
    wait_until(!is_modified());
    type_line("FRAME");
    type_line("SAVE OLD");
    wait_until(is_on_screen("Only a .dotw file"));
    g_assert_true(is_modified());
    expect_drawing("PUTPIXEL 0,0");
}

static void test_draft_survives_a_kill(void)
{
    studio_close();
    put_file("mine.grid", "000\n", -1);

    g_autoptr(GSubprocess) other =
        process_start((const char *[]){built_path("ui/dotwright"), "mine.grid", NULL});
    expect_output("xdotool search --sync --name mine.grid windowactivate --sync >/dev/null", "");
    press("9 shift+Right space");
    /* Steady editing must not put the draft off. */
    wait_until((press("Right space 8 space 9 Left"), has_draft()));

    /* A running window's draft is left alone. */
    studio_launch();
    g_assert_false(is_modified());
    studio_close();

    g_subprocess_force_exit(other);
    g_subprocess_wait(other, NULL, NULL);
    studio_launch();
    wait_until(is_on_screen("Your unsaved work is back"));
    g_assert_cmpint(level_of(dw_session_cel(session())->dots[0]), ==, 9);
    g_assert_cmpstr(dw_files_name(dw_window_files(window)), ==, "mine.grid");
    expect_output("cat mine.grid", "000\n");
    g_assert_true(has_draft());
    press("ctrl+s");
    wait_until(!has_draft());
    expect_output("cut -c1-2 mine.grid", "99\n");
}

static void test_draft_troubles(void)
{
    expect_output("mkdir -p " DRAFTS " && rmdir " DRAFTS " && touch " DRAFTS, "");
    press("space");
    wait_until(is_on_screen("Cannot Keep a Draft"));
    answer("Close");
    studio_close();

    expect_output("rm " DRAFTS " && mkdir " DRAFTS " && echo '{' > " DRAFTS "/x.dotw", "");
    g_application_activate(g_application_get_default());
    wait_until(is_on_screen("Cannot Recover a Draft"));
    expect_output("ls " DRAFTS, "x.dotw.unreadable\n");
    click("Close");
    await_widget("canvas");
    press("ctrl+w");
    wait_until(!find("canvas"));
}

/* Each key in the fixture differs from its default. */
static void test_settings_of_version_1(void)
{
    g_autofree char *text = get_file(source_path("tests/fixtures/settings-1.ini"), NULL);
    g_auto(GStrv) lines = g_strsplit(g_strchomp(text), "\n", -1);

    expect_output("mkdir -p config/dotwright", "");
    put_file("config/dotwright/settings.ini", text, -1);
    g_unsetenv("GSETTINGS_BACKEND");

    g_autoptr(GSettings) stored = dw_settings_new();
    g_setenv("GSETTINGS_BACKEND", "memory", TRUE);
    g_assert_cmpint(g_strv_length(lines), ==, 60);
    for (char **line = lines + 1; *line; line++) {
        g_auto(GStrv) pair = g_strsplit(*line, "=", 2);
        g_autoptr(GVariant) value = g_settings_get_value(stored, pair[0]);
        g_autofree char *printed = g_variant_print(value, TRUE);
        g_assert_cmpstr(printed, ==, pair[1]);
    }
}

/* The first release left these two files when it was killed. */
static void test_draft_of_version_1(void)
{
    g_autofree char *copy = g_strdup_printf("mkdir -p " DRAFTS " && cp '%s'/* " DRAFTS,
                                            source_path("tests/fixtures/drafts-1"));
    g_autoptr(DwDocument) expected =
        draw(4, 2,
             "COLORS 1\nDISPLAY SHIFT\nSPEED 50\nLINE 0,0,3,0\nNEWLAYER Top\nPUTPIXEL 1,1\n"
             "FRAME 250\nPUTPIXEL 3,1\nMESSAGE Open {time}");

    studio_close();
    expect_output(copy, "");
    studio_launch();
    wait_until(is_on_screen("Your unsaved work is back"));
    g_assert_true(dw_document_equal(session()->document, expected));
    g_assert_cmpstr(dw_files_path(dw_window_files(window)), ==, "/signs/shop.dotw");
    g_assert_true(is_modified());
}

/* A path is written over the one before it, whose end may stay behind. */
static void test_draft_that_changed_its_file(void)
{
    studio_close();
    expect_output("mkdir -p " DRAFTS "; echo PUTPIXEL 1,1 | \"$CLI\" run - -o " DRAFTS "/a.dotw;"
                  "printf '%s/shop.dotw\\0ld.dotw' \"$PWD\" >" DRAFTS "/a.origin",
                  "");
    studio_launch();
    wait_until(is_on_screen("Your unsaved work is back"));
    g_assert_cmpstr(dw_files_name(dw_window_files(window)), ==, "shop.dotw");
}

/* Drags from a second window, which offers the file as a file manager would. */
static void drop_file(const char *name)
{
    g_autoptr(GFile) file = g_file_new_for_path(name);
    g_autofree char *uri = g_file_get_uri(file);
    g_autoptr(GBytes) list = g_bytes_new_take(g_strconcat(uri, "\r\n", NULL), strlen(uri) + 2);
    g_autoptr(GdkContentProvider) content =
        gdk_content_provider_new_for_bytes("text/uri-list", list);
    GtkWidget *label = gtk_label_new("Drag me");
    GtkWindow *manager = g_object_new(GTK_TYPE_WINDOW, "child", label, "default-width", 120,
                                      "default-height", 80, NULL);

    gtk_widget_add_controller(label, g_object_new(GTK_TYPE_DRAG_SOURCE, "content", content, NULL));
    gtk_window_present(manager);
    point_at(await_widget("Drag me"), 10, 10);
    xdotool("mousedown 1");
    for (int i = 0; i < 3; i++)
        point_at(find("canvas"), 40 + i, 200);
    point_at(find("canvas"), 60, 220);
    xdotool("mouseup 1");
    wait_until(find("map"));
    gtk_window_destroy(manager);
    gtk_window_present(GTK_WINDOW(gtk_widget_get_root(find("map"))));
}

static void test_import(void)
{
    expect_output("convert -size 64x64 -delay 7 xc:'#0000ff' -delay 30 xc:'#00aaff' in.gif && "
                  "convert -size 32x32 xc:red xc:lime xc:yellow +append sheet.png",
                  "");
    press("ctrl+i");
    choose_file("in.gif");
    wait_until(is_on_screen("2 frames of 32 × 32"));
    click("map");
    click("Brightness");
    await_leds("view", "SETCOLOR 10\nBAR 0,0,31,31");
    answer("accept");
    g_assert_cmpint(dw_document_frame(session()->document, 1)->duration_ms, ==, 300);
    g_assert_cmpint(level_of(dw_document_cel(session()->document, 1, 0)->dots[0]), ==, 10);
    press("ctrl+z");
    g_assert_false(is_modified());

    drop_file("sheet.png");
    click("map");
    click("Red and green");
    click("sheet");
    wait_until(is_on_screen("3 frames of 32 × 32"));
    answer("accept");
    press("period");
    expect_drawing("SETCOLOR 3\nBAR 0,0,31,31");

    expect_output("convert -size 32x32 xc:red xc:lime xc:blue +append flag.png", "");
    drop_file("flag.png");
    wait_until(is_on_screen("the blue parts are dark"));
    answer("Cancel");
}

static void test_export(void)
{
    g_autofree char *text = NULL;

    press("space ctrl+e");
    click("format");
    click("C header");
    click("bits");
    click("1: lit or dark");
    g_object_get(gtk_text_view_get_buffer(find("text")), "text", &text, NULL);
    assert_contains(text, "0x80, 0x00, 0x00, 0x00,\n");
    click("accept");
    choose_file("untitled");
    wait_until(is_on_screen("Exported untitled.h"));

    g_autofree char *written = get_file("untitled.h", NULL);
    g_assert_cmpstr(written, ==, text);
    g_assert_true(is_modified());
}

static void test_examples(void)
{
    static const char *const titles[] = {"Hello",  "Heartbeat", "Campfire",
                                         "Sunset", "Open Sign", "Arrows"};

    for (size_t i = 0; i < G_N_ELEMENTS(titles); i++) {
        click("Recent files");
        answer(titles[i]);
        g_assert_cmpstr(dw_files_name(dw_window_files(window)), ==, titles[i]);
        g_assert_false(dw_image_is_blank(dw_session_cel(session())));
    }
}

int main(int argc, char **argv)
{
    studio_init(&argc, &argv);
    studio_add_test("/files/save-and-come-back", test_save_and_come_back);
    studio_add_test("/files/failures-lose-nothing", test_failures_lose_nothing);
    studio_add_test("/files/draft-survives-a-kill", test_draft_survives_a_kill);
    studio_add_test("/files/draft-troubles", test_draft_troubles);
    studio_add_test("/files/settings-of-version-1", test_settings_of_version_1);
    studio_add_test("/files/draft-of-version-1", test_draft_of_version_1);
    studio_add_test("/files/draft-that-changed-its-file", test_draft_that_changed_its_file);
    studio_add_test("/files/import", test_import);
    studio_add_test("/files/export", test_export);
    studio_add_test("/files/examples", test_examples);
    return test_run();
}
