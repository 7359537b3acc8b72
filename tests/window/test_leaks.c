/* A tour of every page and dialog of ours, after which LeakSanitizer must find nothing. */
#include "files/opening.h"
#include "studio.h"

static void act(const char *action)
{
    g_assert_true(gtk_widget_activate_action(GTK_WIDGET(window), action, NULL));
}

/* Opens a dialog, waits for something in it, and leaves it. */
static void visit(const char *action, const char *widget)
{
    act(action);
    await_widget(widget);
    press("Escape");
    wait_until(!find(widget));
}

static void go_to(const char *page)
{
    gtk_widget_activate_action(GTK_WIDGET(window), "win.page", "s", page);
    settle();
}

static void send_page(void)
{
    act("win.send");
    wait_until(is_on_screen("Delivered"));
}

static void test_tour(void)
{
    DwFiles *files = dw_window_files(window);

    drag(1, 1, 1, 9, 9);
    dw_editor_run_typed(
        dw_window_editor(window),
        "SELECT 0,0,5,5\nCOPY\nPASTE\nDESELECT\nNEWLAYER\nFRAME\nUNDO\nCIRCLE 9,9,4\nSAVE a.png\n"
        "IMPORT a.png\nMESSAGE Hi {time}\nSAVE a.dotw\nLOAD a.dotw\nLOAD absent");
    await_widget("marquee_preview");
    send_page();
    go_to("editor");
    wait_until(is_on_screen("Cannot read"));
    send_page();

    visit("win.new", "preset");
    visit("win.export", "format");
    visit("win.preferences", "level_numbers");
    visit("win.shortcuts", "Files and the Board");
    dw_files_open(files, "a.png");
    wait_until(is_on_screen("1 frame of"));
    answer("Cancel");
    choose_in_sign_menu("Add a Sign…");
    click("Full-colour matrix");
    click("Next");
    click("Next");
    answer("Add");
    click("Fit the Drawing");
    click("Choose any colour");
    type_line("teal");
    act("win.send");
    wait_until(is_on_screen("Sending from here"));
    visit("win.set-up-sign", "diagram");
    choose_in_sign_menu("A Virtual Sign That Suits the Document");
    gtk_widget_activate_action(GTK_WIDGET(window), "editor.undo", NULL);

    put_file("a.dotw", "f\n", -1);
    answer("Reload");
    wait_until(session()->document->width == 1);

    put_file("a.csv", "t,v\n0,1\n1,3\n", -1);
    dw_files_open(files, "a.csv");
    wait_until(is_on_screen("a.csv"));
    click("PWM");
    click("Small Displays");
    send_page();

    go_to("capture");
    for (const char *const *tab = (const char *[]){"Motion", "Recording", "Sharing", NULL}; *tab;
         tab++)
        click(*tab);
}

int main(int argc, char **argv)
{
    /* A GL driver that is unloaded again leaves its memory behind. GTK has renamed the switch. */
    g_setenv(gtk_get_minor_version() >= 16 ? "GDK_DISABLE" : "GDK_DEBUG",
             gtk_get_minor_version() >= 16 ? "gl,vulkan" : "gl-disable", TRUE);
    studio_init(&argc, &argv);
    studio_add_test("/leaks/tour", test_tour);
    return test_run();
}
