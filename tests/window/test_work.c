/* Work that must not be lost: to a slow file, another program, or the end of the session. */
#include "files/opening.h"
#include "studio.h"

#include <fcntl.h>
#include <sys/stat.h>

#define RED "printf 'SETCOLOR 12\\nBAR 0,0,31,31\\n' | \"$CLI\" run - -o red.dotw"
#define FIRST_ROW(file) "\"$CLI\" convert " file " - | head -n 1 | cut -c1-8"

static DwFiles *files(void)
{
    return dw_window_files(window);
}

static const char *command_line(void)
{
    return gtk_editable_get_text(find("entry"));
}

static void open_red(void)
{
    expect_output(RED, "");
    dw_files_open(files(), "red.dotw");
    wait_until(dw_files_path(files()));
}

static void test_commands_wait_for_an_answer(void)
{
    static const char lines[] = "LOAD red.dotw\nPUTPIXEL 5,0\nSAVE red.dotw";

    expect_output(RED, "");
    press("space");
    paste_commands(lines);
    answer("Cancel");
    g_assert_cmpstr(command_line(), ==, lines);
    expect_drawing("PUTPIXEL 0,0");
    expect_output(FIRST_ROW("red.dotw"), "cccccccc\n");

    paste_commands(lines);
    answer("Discard");
    wait_until(dw_files_path(files()) &&
               dw_session_cel(session())->dots[5] == dw_level_colour(15) &&
               !dw_files_is_modified(files()));
    expect_output(FIRST_ROW("red.dotw"), "cccccfcc\n");

    /* Saving in answer to the question changes the file that is being opened. */
    paste_commands("PUTPIXEL 1,0\nLOAD red.dotw\nPUTPIXEL 2,0");
    answer("Save");
    wait_until(dw_session_cel(session())->dots[2] == dw_level_colour(15));
    g_assert_cmpint(level_of(dw_session_cel(session())->dots[1]), ==, 15);
}

static void test_pasted_lines_are_one_step(void)
{
    put_file("dot.grid", "3\n", -1);
    paste_commands("PUTPIXEL 0,0\nSAVE step.png\nIMPORT dot.grid\nPUTPIXEL 1,1\nBAR 40,40,50,50");
    wait_until(dw_session_cel(session())->dots[33] == dw_level_colour(15));
    g_assert_cmpint(dw_document_frame_count(session()->document), ==, 2);
    expect_echo("IMPORT dot.grid\nPUTPIXEL 1,1\nBAR 40,40,50,50\nNothing was drawn on the canvas, "
                "which goes from 0,0 to 31,31.");
    paste_commands("UNDO");
    g_assert_false(dw_files_is_modified(files()));
}

/* A pipe that nobody writes to is as slow as a file can be. */
static void test_cancel_stops_an_open(void)
{
    g_assert_cmpint(mkfifo("slow.dotw", 0600), ==, 0);
    for (const char *const *line = (const char *[]){"LOAD slow.dotw\nPUTPIXEL 0,0",
                                                    "IMPORT slow.dotw\nPUTPIXEL 0,0", NULL};
         *line; line++) {
        paste_commands(*line);
        answer("Cancel");
        wait_until(is_on_screen("this was cancelled"));
        g_assert_cmpstr(command_line(), ==, *line);
    }
    expect_drawing("CLS");

    /* This script would draw for many minutes, and closing the window waits for its thread. */
    expect_output("{ echo RESIZE 256,256; yes 'GRADIENT 0,0,9,9,1,2' | head -n 900000; } >slow.dws",
                  "");
    dw_files_open(files(), "slow.dws");
    answer("Cancel");
}

static void test_late_save_keeps_to_its_document(void)
{
    static char filling[65536];

    /* The save waits for room in a full pipe. */
    g_assert_cmpint(mkfifo("late.dotw", 0600), ==, 0);
    int pipe_end = open("late.dotw", O_RDWR | O_NONBLOCK | O_CLOEXEC);
    while (write(pipe_end, filling, sizeof filling) > 0)
        continue;
    press("space");
    paste_commands("SAVE late.dotw\nPUTPIXEL 3,3");
    answer("Cancel");
    press("ctrl+n");
    click("Create");
    answer("Discard");

    g_assert_cmpint(read(pipe_end, filling, sizeof filling), >, 0);
    wait_until(is_on_screen("Saved late.dotw") &&
               is_on_screen("another document was opened meanwhile"));
    close(pipe_end);
    g_assert_null(dw_files_path(files()));
    expect_drawing("CLS");
}

static void test_outside_change(void)
{
    open_red();
    expect_output("touch red.dotw; cp red.dotw same; mv same red.dotw", "");
    press("3 space ctrl+s");
    wait_until(!dw_files_is_modified(files()));
    for (int i = 0; i < 6; i++)
        settle();
    g_assert_false(is_on_screen("Another program"));

    expect_output("echo PUTPIXEL 7,0 | \"$CLI\" run - -o red.dotw", "");
    /* The window now has the only copy of the old drawing. */
    wait_until(is_on_screen("Another program"));
    press("ctrl+q");
    wait_until(is_on_screen("no longer holds what you see"));
    answer("Cancel");
    answer("Reload");
    wait_until(!is_on_screen("Another program"));
    expect_drawing("PUTPIXEL 7,0");

    expect_output(RED, "");
    press("space ctrl+s");
    answer("Cancel");
    expect_output(FIRST_ROW("red.dotw"), "cccccccc\n");
    paste_commands("SAVE ./red.dotw");
    answer("Overwrite");
    wait_until(!dw_files_is_modified(files()) && !is_on_screen("Another program"));
    expect_output(FIRST_ROW("red.dotw"), "3000000f\n");

    expect_output("rm red.dotw", "");
    wait_until(is_on_screen("moved or deleted") && dw_files_is_modified(files()));
    answer("Save");
    wait_until(g_file_test("red.dotw", G_FILE_TEST_EXISTS) && !dw_files_is_modified(files()));
}

static const char session_manager[] =
    "<node><interface name='org.gnome.SessionManager'>"
    "<method name='Inhibit'><arg type='s'/><arg type='u'/><arg type='s'/><arg type='u'/><arg "
    "type='u' direction='out'/></method>"
    "<method name='Uninhibit'><arg type='u'/></method></interface></node>";

/* Keeps the flags of what is held up. */
static void manage_session(GDBusConnection *bus, const char *sender, const char *path,
                           const char *interface, const char *method, GVariant *arguments,
                           GDBusMethodInvocation *call, gpointer flags)
{
    bool inhibits = g_str_equal(method, "Inhibit");

    *(guint32 *)flags = 0;
    if (inhibits)
        g_variant_get_child(arguments, 3, "u", flags);
    g_dbus_method_invocation_return_value(call, inhibits ? g_variant_new("(u)", 7) : NULL);
}

static void test_logout(void)
{
    g_autoptr(GSubprocess) daemon = process_start((const char *[]){
        "dbus-daemon", "--nofork", "--print-address", "--config-file=bus.conf", NULL});
    g_autofree char *address = process_read_line(daemon, false);
    g_autofree char *variable = g_strconcat("DBUS_SESSION_BUS_ADDRESS=", address, NULL);
    g_autoptr(GDBusNodeInfo) node = g_dbus_node_info_new_for_xml(session_manager, NULL);
    g_autoptr(GDBusConnection) bus =
        g_dbus_connection_new_for_address_sync(address,
                                               G_DBUS_CONNECTION_FLAGS_AUTHENTICATION_CLIENT |
                                                   G_DBUS_CONNECTION_FLAGS_MESSAGE_BUS_CONNECTION,
                                               NULL, NULL, NULL);
    guint32 held = 0;
    guint object = g_dbus_connection_register_object(
        bus, "/org/gnome/SessionManager", node->interfaces[0],
        &(GDBusInterfaceVTable){.method_call = manage_session}, &held, NULL, NULL);
    guint name =
        g_bus_own_name_on_connection(bus, "org.gnome.SessionManager", 0, NULL, NULL, NULL, NULL);

    studio_close();
    put_file("mine.grid", "000\n", -1);
    g_autoptr(GSubprocess) other = process_start(
        (const char *[]){"env", variable, built_path("ui/dotwright"), "mine.grid", NULL});
    g_autoptr(GSubprocess) search = process_start((const char *[]){
        "xdotool", "search", "--sync", "--name", "mine.grid", "windowactivate", "--sync", NULL});
    wait_until(!g_subprocess_get_identifier(search));

    press("space");
    wait_until(g_atomic_int_get(&held) == GTK_APPLICATION_INHIBIT_LOGOUT);
    press("ctrl+z");
    wait_until(g_atomic_int_get(&held) == 0);

    /* A session that ends all the same leaves no time for the draft's timer. */
    press("9 space");
    wait_until(g_atomic_int_get(&held) != 0);
    g_subprocess_send_signal(other, SIGTERM);
    wait_until(!g_subprocess_get_identifier(other));
    g_bus_unown_name(name);
    g_dbus_connection_unregister_object(bus, object);
    g_subprocess_force_exit(daemon);

    put_file("mine.grid", "333\n", -1);
    studio_launch();
    wait_until(is_on_screen("Your unsaved work is back") &&
               is_on_screen("Another program has changed"));
    g_assert_cmpint(level_of(dw_session_cel(session())->dots[0]), ==, 9);
}

int main(int argc, char **argv)
{
    studio_init(&argc, &argv);
    put_file("bus.conf",
             "<busconfig><listen>unix:dir=/tmp</listen><policy context='default'>"
             "<allow send_destination='*'/><allow receive_sender='*'/><allow "
             "own='*'/></policy></busconfig>",
             -1);
    studio_add_test("/work/commands-wait-for-an-answer", test_commands_wait_for_an_answer);
    studio_add_test("/work/pasted-lines-are-one-step", test_pasted_lines_are_one_step);
    studio_add_test("/work/cancel-stops-an-open", test_cancel_stops_an_open);
    studio_add_test("/work/late-save-keeps-to-its-document", test_late_save_keeps_to_its_document);
    studio_add_test("/work/outside-change", test_outside_change);
    studio_add_test("/work/logout", test_logout);
    return test_run();
}
