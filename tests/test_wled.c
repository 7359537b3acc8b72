/* Streaming to WLED: to our virtual one, and to a fake that misbehaves. */
#include "devices/wled_api.h"
#include "support/network.h"

#define GREY_CORNER "COLORS RGB\nRESIZE 2,2\nSETCOLOR #808080\nPUTPIXEL 0,1\n"
#define SEND "send p.dws --port $PORT "

static void test_needs_only_its_address(void)
{
    g_auto(FarSign) sign = far_sign_fake();

    put_file("p.dws", GREY_CORNER, -1);
    /* Plain rows whatever the wiring, and 128 is 37 at its own gamma of 2.8. */
    expect_output("\"$CLI\" " SEND "--duration 0 --serpentine 2>&1; cat frame posts",
                  "dotwright-cli: WLED applies its own map, so the sign’s wiring is not "
                  "used.\n000000000000252525000000{\"live\":false}\n");
    expect_output("printf gamma >mood; \"$CLI\" " SEND "--duration 0; cat frame",
                  "000000000000808080000000");
    expect_output("rm mood; \"$CLI\" " SEND "--duration 0 --gamma 1; cat frame",
                  "000000000000808080000000");
    expect_output(
        "\"$CLI\" sign add W --kind wled --port \"http://${PORT#wled://}/settings\" 2>&1; \"$CLI\" "
        "sign list --json | grep -E '\"(size|limit)\"' | tr -d ' '",
        "dotwright-cli: “Shop” is 2×2, with WLED 16.0.1\n\"size\":\"2x2\",\n\"limit\":0.85,\n");
    expect_output(
        "printf name >mood; \"$CLI\" sign add W --kind wled --port $PORT 2>&1 | tr -d '\\\\'",
        "dotwright-cli: “<b>&x1b[2Jn%s” is 2×2, with WLED 16.0.1\n");
}

static void test_hidden(void)
{
    g_auto(FarSign) sign = far_sign_fake();

    put_file("p.dws", GREY_CORNER, -1);
    put_file("mood", "deaf", -1);
    expect_refusal(SEND, 1, "our pictures do not reach it");

    put_file("mood", "override", -1);
    expect_refusal(SEND, 1, "override");
    expect_output("rm posts; printf rival >mood", "");
    expect_refusal(SEND, 1, "another sender (E1.31 192.0.2.7)");
    g_assert_false(g_file_test("posts", G_FILE_TEST_EXISTS));
}

/* It has a sign of its own, which no earlier picture can have woken. */
static void test_behind_router(void)
{
    g_auto(FarSign) sign = far_sign_fake();

    put_file("p.dws", GREY_CORNER, -1);
    expect_output("printf router >mood; \"$CLI\" " SEND "--duration 0 2>&1", "");
}

static void test_bad_answers(void)
{
    static const char *const moods[][2] = {
        {"stall", "no answer"},        {"endless", "does not end"}, {"trickle", "no answer"},
        {"headers", "wled://"},        {"noise", "wled://"},        {"page", "not as WLED does"},
        {"types", "not as WLED does"}, {"redirect", "status 302"},
    };
    g_auto(FarSign) sign = far_sign_fake();

    put_file("p.dws", GREY_CORNER, -1);
    expect_output("\"$CLI\" sign add Bad --kind wled --port $PORT", "");
    for (size_t i = 0; i < G_N_ELEMENTS(moods); i++) {
        put_file("mood", moods[i][0], -1);
        expect_refusal("send p.dws --sign Bad", 1, moods[i][1]);
    }
    g_assert_false(g_file_test("frame", G_FILE_TEST_EXISTS));
}

static void test_resumes(void)
{
    g_auto(FarSign) sign = far_sign_fake();

    put_file("p.dws", GREY_CORNER, -1);
    put_file("mood", "page", -1);

    g_autoptr(GSubprocess) sender = cli_start(SEND "--forever");
    await_message(sender, "not as WLED does");
    put_file("mood", "override", -1);
    await_message(sender, "override");
    put_file("mood", "", -1);
    await_message(sender, "our picture shows now");
    put_file("mood", "endless", -1);
    await_message(sender, "does not end");
    expect_output("rm frame mood", "");
    await_message(sender, "connected again");
    g_assert_true(file_has("frame", "252525"));
    interrupt(sender);
    g_assert_true(file_has("posts", "{\"live\":false}"));
}

static void test_restart_with_another_size(void)
{
    g_auto(FarSign) sign = far_sign_simulate("wled,bri=255 --size 2x2 -o w.grid");
    g_autofree char *again = g_strconcat("wled,bri=255 --size 4x4 -o w.grid --listen ",
                                         sign.port + strlen("wled://"), NULL);

    put_file("p.dws", "COLORS RGB\nSETCOLOR blue\nBAR 0,0,9,9\n", -1);

    g_autoptr(GSubprocess) sender = cli_start(SEND "--forever");
    wait_until(file_has("w.grid", "#0000ff #0000ff\n"));
    far_sign_clear(&sign);
    await_message(sender, "Waiting for it");
    sign = far_sign_simulate(again);
    await_message(sender, ": connected");
    wait_until(file_has("w.grid", "#0000ff #0000ff #0000ff #0000ff\n"));
    interrupt(sender);
    /* Its own orange, whose green a limit may have dimmed. */
    wait_until(!file_has("w.grid", "#0000ff"));
}

static void expect_seen(const char *board, const char *options, const char *expected)
{
    g_autofree char *command =
        g_strdup_printf("\"$CLI\" send p.dws --duration 0 -o - --port "
                        "virtual:wled,size=2x2,bri=255,%s %s 2>said | tr -s '.' | tr '\\n' /",
                        board, options);

    expect_output(command, expected);
}

static void test_quirks(void)
{
    put_file("p.dws", GREY_CORNER, -1);
    expect_seen("serpentine", "", ". ./#808080 ./");
    expect_seen("live-gamma", "", ". ./#808080 ./");
    expect_seen("old", "", ". ./#808080 ./");
    expect_seen("serpentine,no-map", "", ". ./. #808080/");
    g_assert_true(file_has("said", "Respect LED maps"));
    expect_seen("serpentine,no-map", "--serpentine", ". ./#808080 ./");
    expect_seen("serpentine,strip", "--serpentine", ". ./#808080 ./");
    expect_seen("dmx-address=4", "", ". ./. #808080/");
    g_assert_true(file_has("said", "moves the picture by 1"));
    expect_output("\"$CLI\" marquee --port virtual:wled,size=32x32,fast --duration 900 Hello 2>&1 "
                  "| grep -c '850 mA leaves the picture nearly dark'",
                  "1\n");
    expect_output(
        "\"$CLI\" marquee --port virtual:wled,size=32x32,limit=9,fast --duration 900 Hello 2>&1",
        "");
}

/* Full white on 16×16 demands 14,336 mA. */
static void test_limit(void)
{
    g_autofree uint8_t *white = memset(g_malloc(3 * 256), 255, 3 * 256);
    DwWled wled = {.led_count = 256, .limit_ma = 850, .brightness = 255, .led_ma = 55};

    g_assert_cmpint(dw_wled_limit_scale(&wled, white, 3 * 256), ==, 13);
    wled.led_ma = 255;
    g_assert_cmpint(dw_wled_limit_scale(&wled, white, 3 * 256), ==, 730 * 255 / (256 * 13) + 1);
    wled.led_count = 1024;
    g_assert_cmpint(dw_wled_limit_scale(&wled, white, 3), ==, 1);
    expect_output("printf 'COLORS RGB\\nSETCOLOR white\\nBAR 0,0,15,15' >w.dws; "
                  "\"$CLI\" send w.dws --port virtual:wled,size=16x16,bri=255,gamma=1 --duration 0 "
                  "-o - | tr ' ' '\\n' | sort -u",
                  "#0d0d0d\n");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/wled/needs-only-its-address", test_needs_only_its_address);
    g_test_add_func("/wled/hidden", test_hidden);
    g_test_add_func("/wled/behind-router", test_behind_router);
    g_test_add_func("/wled/bad-answers", test_bad_answers);
    g_test_add_func("/wled/resumes", test_resumes);
    g_test_add_func("/wled/restart-with-another-size", test_restart_with_another_size);
    g_test_add_func("/wled/quirks", test_quirks);
    g_test_add_func("/wled/limit", test_limit);
    return test_run();
}
