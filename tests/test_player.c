/* dotwright-cli play, as a process, with its file, its clock and its signs failing in turn. */
#include "player/handover.h"
#include "support/players.h"

#include <glib/gstdio.h>

/* Monday, 4 January 2027. */
#define MONDAY 1799020800
#define HOUR ((int64_t)3600)

static void test_reloads(void)
{
    g_autoptr(GSocket) door = ddp_sign_new("door");
    g_autoptr(GSocket) till = ddp_sign_new("till");

    put_document("shop.dotw", STILL "A {value q}{value p}");
    put_file("q.txt", "1\n", -1);

    g_autoptr(GSubprocess) player =
        cli_start("play shop.dotw --sign door --sign till --value p=x --value-file q=q.txt");
    await_picture(door, STILL "A 1x");
    await_picture(till, STILL "A 1x");
    put_file("q.txt", "2\n", -1);
    await_picture(till, STILL "A 2x");
    put_document("shop.dotw", STILL "B {value q}");
    await_picture(door, STILL "B 2");

    put_file("shop.dotw", "{\"format\": \"dotwright\", ", -1);
    await_message(player, "The last good document plays on");
    put_file("shop.dotw", "", -1);
    await_message(player, "the file is empty");
    g_unlink("shop.dotw");
    await_message(player, "No such file");
    put_file("q.txt", "3\n", -1);
    await_picture(door, STILL "B 3");
    interrupt(player);

    g_autoptr(GSubprocess) again = cli_start("play shop.dotw --sign door");
    await_message(again, "The last good document plays on");
    await_picture(door, STILL "B --");
    put_file("shop.dotw", STILL "C", -1);
    await_picture(door, STILL "C");
    interrupt(again);
}

static bool has_brightest(GSocket *sign, int level)
{
    g_autoptr(DwImage) image = ddp_sign_take(sign);
    int most = -1;

    for (size_t i = 0; image && i < dw_image_area(image); i++)
        most = MAX(most, (int)DW_RED(image->dots[i]));
    return most == level;
}

static void test_follows_the_clock(void)
{
    g_autoptr(GSocket) door = ddp_sign_new("door");

    put_document("hours.dotw", STILL "Open\nMESSAGEWHEN Mon-Fri 09:00-17:00\nNEWMESSAGE Late\n"
                                     "MESSAGEWHEN 22:00-02:00\nBRIGHTNESS 07:00 100, 23:00 20");
    set_clock(MONDAY + 8 * HOUR);

    g_autoptr(GSubprocess) player =
        cli_start_with_clock("play hours.dotw --sign door --brightness 100");
    await_message(player, "door: dark, since no message is due");
    wait_until(has_brightest(door, 0));
    set_clock(MONDAY + 9 * HOUR - 1);
    await_picture(door, STILL "Open");
    wait_until(has_brightest(door, 255));
    set_clock(MONDAY + 25 * HOUR);
    await_picture(door, STILL "Late");
    wait_until(has_brightest(door, 51));
    /* As a computer with no clock of its own starts, before the network sets it. */
    set_clock(12 * HOUR);
    await_picture(door, STILL "Open");
    set_clock(MONDAY - 12 * HOUR);
    wait_until(has_brightest(door, 0));
    interrupt(player);
}

static void test_outlasts_its_sign(void)
{
    GSocket *door = ddp_sign_new("door");
    g_autoptr(GSocket) till = ddp_sign_new("till");

    put_document("shop.dotw", STILL "{value q}");
    put_file("q.txt", "1", -1);
    g_clear_object(&door);

    g_autoptr(GSubprocess) player =
        cli_start("play shop.dotw --sign door --sign till --value-file q=q.txt");
    for (int round = 0; round < 2; round++) {
        await_message(player, "door: trying to reach the sign");
        put_file("q.txt", round ? "3" : "2", -1);
        await_picture(till, round ? STILL "3" : STILL "2");
        door = ddp_sign_reopen("door");
        await_picture(door, round ? STILL "3" : STILL "2");
        await_message(player, "door: playing");
        g_clear_object(&door);
    }
    door = ddp_sign_new("door");
    await_message(player, "door: its settings have changed");
    await_picture(door, STILL "3");
    interrupt(player);
    g_object_unref(door);
}

static void test_waits_for_its_port(void)
{
    put_document("shop.dotw", STILL "Hi");
    expect_output("\"$CLI\" sign add usb --kind marquee --port \"$PWD/cable\" 2>/dev/null", "");

    g_autoptr(GSubprocess) player = cli_start("play shop.dotw --sign usb");
    for (int round = 0; round < 2; round++) {
        await_message(player, "usb: trying to reach the sign");

        g_autoptr(GSubprocess) board = cli_start("simulate marquee");
        g_autofree char *port = process_read_line(board, false);
        g_assert_cmpint(symlink(port, "cable"), ==, 0);
        await_message(player, "usb: playing");
        g_unlink("cable");
        g_subprocess_force_exit(board);
    }
    interrupt(player);
}

static void test_background(void)
{
    g_autoptr(GSocket) door = ddp_sign_new("ร้าน 1/2");

    put_document("shop.dotw", STILL "Q {value q}");
    expect_refusal("play --sign 'ร้าน 1/2'", 2, "give a file to play");
    expect_refusal("play shop.dotw --sign 'ร้าน 1/2' --background", 0, "will not come back");
    g_unlink("shop.dotw");
    await_picture(door, STILL "Q --");
    expect_output("\"$CLI\" value q 7", "");
    await_picture(door, STILL "Q 7");
    expect_refusal("play --sign 'ร้าน 1/2'", 1, "already");
    expect_refusal("marquee Hi --sign 'ร้าน 1/2' --duration 0", 1, "play --stop --sign 'ร้าน 1/2'");
    expect_output("\"$CLI\" value q --remove", "");
    expect_refusal("sign remove 'ร้าน 1/2'", 0, "has been stopped");
    g_assert_false(dw_handover_is_playing("ร้าน 1/2"));
    g_ptr_array_unref(listener_take(door));
    g_usleep(1200 * (gulong)DW_KEEP_ALIVE_MS);
    g_assert_null(ddp_sign_take(door));
}

static void test_usage(void)
{
    g_autoptr(GSocket) door = ddp_sign_new("door");

    put_document("shop.dotw", STILL "Hi");
    put_file("never-good.dotw", "{", -1);
    expect_refusal("play shop.dotw", 2, "name a saved sign");
    expect_refusal("play shop.dotw --sign door --sign DOOR", 2, "named twice");
    expect_refusal("play never-good.dotw --sign door", 1, "never-good.dotw");
    expect_refusal("play shop.dotw --sign door --value 42", 2, "--value: give a name");
    expect_refusal("play shop.dotw --sign door --topic shop", 2, "both --broker and --topic");
    expect_refusal("play shop.dotw --sign door --background --value a=1", 2,
                   "takes only a file and a broker");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/player/reloads", test_reloads);
    g_test_add_func("/player/follows-the-clock", test_follows_the_clock);
    g_test_add_func("/player/outlasts-its-sign", test_outlasts_its_sign);
    g_test_add_func("/player/waits-for-its-port", test_waits_for_its_port);
    g_test_add_func("/player/background", test_background);
    g_test_add_func("/player/usage", test_usage);
    return test_run();
}
