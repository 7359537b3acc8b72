/* Schedules, live values and players, with real clicks and keys. */
#include "studio.h"

#include "player/handover.h"
#include "support/players.h"
#include "widgets/led_view.h"

static void run(const char *script)
{
    g_assert_true(dw_editor_run(dw_window_editor(window), "%s", script));
}

static void expect_when(const char *expected)
{
    const DwMessage *message = session()->document->messages->pdata[dw_session_message(session())];
    g_autofree char *text = dw_schedule_print(&message->when);

    g_assert_cmpstr(text, ==, expected);
}

static void retype(const char *name, const char *text)
{
    click(name);
    press("ctrl+a");
    type_line(text);
}

static bool preview_is_dark(void)
{
    return dw_image_is_blank(dw_led_view_image(find("marquee_preview")));
}

static void test_schedule(void)
{
    int width;
    int height;

    press("alt+2");
    run(STILL "Open");
    click("Schedule");
    click("Sat");
    click("Sun");
    retype("start_time", "9");
    retype("end_time", "17.30");
    expect_when("Mon-Fri 09:00-17:30");
    retype("end_time", "teatime");
    g_assert_true(is_on_screen("is not a time"));
    expect_when("Mon-Fri 09:00-17:30");
    g_assert_false(preview_is_dark());

    /* Sunday at about noon, and then Friday. */
    GtkWidget *week = find("week");
    point_at(week, gtk_widget_get_width(week) * 0.55, gtk_widget_get_height(week) - 6);
    xdotool("click 1");
    wait_until(is_on_screen("Preview of Sun") && preview_is_dark());
    press("Up Up");
    wait_until(is_on_screen("Preview of Fri") && !preview_is_dark());
    retype("preview_time", "17:30");
    wait_until(is_on_screen("No message is due") && preview_is_dark());

    click("The last day on which");
    answer("Choose This Day");
    g_assert_cmpuint(((DwMessage *)session()->document->messages->pdata[0])->when.last_day, >, 0);
    click("Undo");
    expect_when("Mon-Fri 09:00-17:30");
    click("Brightness");
    click("Dim at Night");
    click("Remove this time");
    g_assert_cmpint(session()->document->dimming.count, ==, 1);
    g_assert_cmpint(session()->document->dimming.steps[0].percent, ==, 30);
    press("Escape");
    gtk_widget_measure(GTK_WIDGET(window), GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL,
                       NULL);
    gtk_widget_measure(GTK_WIDGET(window), GTK_ORIENTATION_VERTICAL, 1024, &height, NULL, NULL,
                       NULL);
    g_assert_cmpint(width, <=, 1024);
    g_assert_cmpint(height, <=, 700);
}

static GSocket *choose_door(void)
{
    GSocket *door = ddp_sign_new("door");

    wait_until(dw_sign_choice_find(dw_window_signs(window), "door"));
    dw_sign_choice_choose(dw_window_signs(window), "door");
    press("alt+2");
    return door;
}

static void test_values_and_keeping(void)
{
    press("alt+2");
    click("keep");
    wait_until(is_on_screen("needs a saved sign"));

    g_autoptr(GSocket) door = choose_door();
    run(STILL);
    click("Values");
    click("Insert a Live Value");
    press("q F9");
    await_picture(door, STILL "--");
    retype("value", "A09");
    await_picture(door, STILL "A09");
    g_assert_true(is_on_screen("Typed "));

    click("keep");
    wait_until(is_on_screen("The player in the background: playing"));
    click("Count up by one");
    await_picture(door, STILL "A10");
    run("MESSAGE ={value q}");
    wait_until(is_on_screen("Press Send to give it"));
    press("F9");
    await_picture(door, STILL "=A10");
    wait_until(!is_on_screen("Press Send to give it") && !is_on_screen("Waiting for the player"));
    run("MESSAGE ={value q}.");
    press("ctrl+w");
    await_widget("Give the Sign Your Changes?");
    press("Return");
    click("Discard");
    studio_await_close();
    expect_output("\"$CLI\" value q 7", "");
    await_picture(door, STILL "=7.");

    /* It opens what the player has, and an empty page cannot take that one's place. */
    studio_launch();
    wait_until(is_on_screen("The player in the background: playing") &&
               session()->document->messages);
    g_assert_cmpstr(((DwMessage *)session()->document->messages->pdata[0])->text, ==,
                    "={value q}.");
    press("alt+1 F9");
    g_assert_true(is_on_screen("so the player was not given it"));
    press("alt+2");
    click("keep");
    wait_until(!dw_handover_is_playing("door"));
    expect_output("\"$CLI\" value q 8", "");
    await_picture(door, STILL "=8.");

    run(STILL "{value q}");
    click("Values");
    click("Source…");
    click("kind");
    click("A file");
    settle();
    click("path");
    xdotool("type q.txt");
    answer("Apply");
    wait_until(is_on_screen("No such file"));
    put_file("q.txt", "9", -1);
    await_picture(door, STILL "=9.");
    click("keep");
    wait_until(is_on_screen("The player in the background: playing"));
    click("live_switch");
    wait_until(is_on_screen("has taken the sign back") && !dw_handover_is_playing("door"));
    expect_output("\"$CLI\" value q --remove", "");
}

static void test_publish(void)
{
    g_autoptr(GSocket) far = ddp_sign_new("<b>far");
    g_auto(Broker) broker = {0};

    broker_start(&broker, NULL);

    g_autoptr(GSubprocess) player = cli_start("play --sign '<b>far' $BROKER");
    press("alt+2");
    run(STILL "P{value n}");
    click("Values");
    retype("value", "1");
    choose_in_sign_menu("Publish to Many Signs…");
    await_widget("address");
    xdotool("type 127.0.0.1:%d", broker.port);
    click("publish");
    g_assert_true(is_on_screen("A topic is a short name"));
    click("topic");
    xdotool("type shop");
    click("publish");
    await_picture(far, STILL "P1");
    wait_until(is_on_screen("it has the published document") && is_on_screen("<b>far"));
    g_subprocess_force_exit(player);
    wait_until(is_on_screen("no longer hears from it"));
    click("Take this player off");
    wait_until(is_on_screen("no player has reported yet"));
    press("Escape");

    expect_output("mosquitto_pub $AT -t shop/value/n -m 5", "");
    wait_until(is_on_screen("From the broker"));
    click("Count up by one");
    expect_output("mosquitto_sub $AT -t shop/value/n -W 1 2>/dev/null | tail -1", "6\n");
    choose_in_sign_menu("Publish to Many Signs…");
    broker_kill(&broker);
    wait_until(is_on_screen("Trying again"));
    click("forget");
    press("Escape");
    g_assert_false(g_file_test(".config/dotwright/broker.ini", G_FILE_TEST_EXISTS));
}

int main(int argc, char **argv)
{
    studio_init(&argc, &argv);
    studio_add_test("/window/player/schedule", test_schedule);
    studio_add_test("/window/player/values-and-keeping", test_values_and_keeping);
    studio_add_test("/window/player/publish", test_publish);
    return test_run();
}
