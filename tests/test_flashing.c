/* Installing the firmware: with avrdude and a real boot loader, and with a stand-in for avrdude's
 * failures. */
#include "link/serial.h"
#include "support/plugged_uno.h"
#include "support/support.h"

#include <glib/gstdio.h>

#define ADD_SIGN "\"$CLI\" sign add Shop --kind max7219 --size 16x8 --port \"$PWD/uno\" 2>/dev/null"
#define STORE "send dot.dws --sign Shop --store"
/* A jump to itself. */
#define OTHER_PROGRAM ":02000000FFCF30\r\n:00000001FF\r\n"

static bool shows_dot(PluggedUno *plugged)
{
    g_autoptr(DwImage) image = plugged_uno_look(plugged);

    return DW_DOT(image, 9, 2) == DW_AMBER && DW_DOT(image, 1, 2) == DW_CLEAR;
}

static void test_through_boot_loader(void)
{
    put_file("other.hex", OTHER_PROGRAM, -1);
    put_file("dot.dws", "PUTPIXEL 9,2", -1);

    g_autoptr(PluggedUno) plugged =
        plugged_uno_new("uno", "other.hex", &(Modules){DW_SIGN_MAX7219, 16, .height = 8});
    g_autoptr(GBytes) before = plugged_uno_flash(plugged);
    expect_output(ADD_SIGN, "");

    /* Reading the flash takes 2,400 bytes of commands, so this is part of the way through writing.
     */
    plugged_uno_pull_after(plugged, 5000);
    expect_refusal(STORE " --yes", 1, "stopped answering part of the way");
    expect_output("cat .local/share/dotwright/replaced-*.hex", OTHER_PROGRAM);
    g_assert_false(shows_dot(plugged));

    /* What is half written is ours, so nothing is asked. */
    g_auto(Outcome) outcome = cli_run(STORE);
    assert_contains(outcome.err, "100 %");
    assert_contains(outcome.err, "now plays this by itself");
    wait_until(shows_dot(plugged));

    g_autoptr(GBytes) after = plugged_uno_flash(plugged);
    g_assert_cmpmem((const char *)g_bytes_get_data(after, NULL) + 0x7800, 0x800,
                    (const char *)g_bytes_get_data(before, NULL) + 0x7800, 0x800);
}

/* It notes its arguments, and says what avrdude 7.1 says. */
static void put_avrdude(const char *body)
{
    g_autofree char *folder = g_get_current_dir();
    g_autofree char *script = g_strdup_printf(
        "#!/bin/sh\necho \"$*\" | sed 's/-P [^ ]* //' >>'%s/calls'\n%s\n", folder, body);

    g_mkdir("bin", 0700);
    put_file("bin/avrdude", script, -1);
    g_chmod("bin/avrdude", 0700);
    g_unlink("calls");
}

static void expect_flash_fails(const char *path, const char *part)
{
    g_autofree char *command = g_strdup_printf("PATH=%s \"$CLI\" flash --sign Shop", path);
    g_auto(Outcome) outcome = shell_run(command);

    g_assert_cmpint(outcome.status, ==, 1);
    assert_contains(outcome.err, part);
}

#define WITH_STAND_IN "\"$PWD/bin:$PATH\""
#define READ_CALL(baud) "-p m328p -c arduino -b " baud " -D -U flash:r:flash:r\n"

static void test_failures(void)
{
    g_autofree char *path = NULL;
    g_autoptr(DwPort) silent = dw_serial_create_pseudo_terminal(&path, NULL, NULL);

    g_unlink("uno");
    g_assert_cmpint(symlink(path, "uno"), ==, 0);
    expect_output(ADD_SIGN, "");
    expect_flash_fails("/nowhere", "install the package “avrdude”");

    put_avrdude(
        "echo 'avrdude: device signature = 0x1e9406 (probably m168)'\n"
        "echo 'avrdude main() error: expected signature for ATmega328P is 1E 95 0F'; exit 1");
    expect_flash_fails(WITH_STAND_IN, "the wrong chip (m168)");
    put_avrdude("echo 'avrdude stk500_getsync() warning: attempt 10 of 10: not in sync: "
                "resp=0x00'; exit 1");
    expect_flash_fails(WITH_STAND_IN, "no boot loader answers");
    expect_output("cat calls", READ_CALL("115200") READ_CALL("57600"));
    put_avrdude("printf '\\377\\317' >flash");
    expect_flash_fails(WITH_STAND_IN, "another program, which was left alone");
    expect_output("cat calls", READ_CALL("115200"));

    g_autoptr(DwPort) holder = dw_serial_open(path, NULL, NULL);
    expect_flash_fails(WITH_STAND_IN, "the port is busy");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/flashing/through-boot-loader", test_through_boot_loader);
    g_test_add_func("/flashing/failures", test_failures);
    return test_run();
}
