/* Storing on a WLED. What is there afterwards is looked at with curl and ImageMagick. */
#include "support/network.h"

#define WEB                                                                                        \
    "w() { path=$1; shift; curl -s --noproxy '*' \"$@\" \"http://${PORT#wled://}$path\"; }; "
#define FILES "w '/edit?list=/' | grep -o '\"/[^\"]*' | sed 's/..//; s/-[0-9a-f]*//' | sort"
#define STORE "\"$CLI\" send p.dws --port $PORT "

static void draw_blink(const char *colour)
{
    g_autofree char *script =
        g_strdup_printf("SETCOLOR %s\nPUTPIXEL 1,0\nDURATION 300\nNEWFRAME\nDURATION 70\n", colour);

    put_file("p.dws", script, -1);
}

static void test_plays_by_itself(void)
{
    g_auto(FarSign) sign =
        far_sign_simulate("wled,bri=255 --size 2x1 --corner top-right -o w.grid");

    draw_blink("#8040c0");
    expect_output(
        WEB STORE
        "--store && w \"/$(w /json/state | grep -o 'dotwright-[0-9a-f]*.gif')\" >s.gif && "
        "identify -format '%wx%h %T %[opaque] %[hex:p{1,0}]\\n' s.gif | tr A-Z a-z",
        "2x1 30 true 8040c0\n2x1 7 true 000000\n");
    wait_until(file_has("w.grid", "....... #8"));
    expect_output(WEB "w /presets.json; w /json/cfg | grep -o '\"ps\":[0-9]*'; w /reset",
                  "{\"0\":{}}\"ps\":0\nDone");
    wait_until(file_has("w.grid", "#ffa000"));

    draw_blink("blue");
    expect_output(WEB STORE "--startup && w /reset && " FILES, "Donedotwright.gif\n");
    wait_until(file_has("w.grid", "....... #0000ff"));
}

static void test_keeps_what_is_not_ours(void)
{
    g_auto(FarSign) sign = far_sign_simulate("wled --size 2x1");

    expect_output(WEB "echo mine >sign.gif; w /upload -F data=@sign.gif; for n in 1 3; do w "
                      "/json/state -d \"{\\\"psave\\\":$n,\\\"n\\\":\\\"Dotwright\\\"}\"; done "
                      ">/dev/null; w /presets.json >before",
                  "File Uploaded!");
    for (const char *const *colour = (const char *[]){"red", "lime", NULL}; *colour; colour++) {
        draw_blink(*colour);
        expect_output(STORE "--startup 2>&1 | grep -c 'its preset 2'", "1\n");
    }
    /* The start-up preset still needs its file. */
    draw_blink("blue");
    expect_output(WEB STORE "--store && w /sign.gif && " FILES,
                  "mine\ndotwright.gif\ndotwright.gif\nsign.gif\n");
    expect_output(WEB "w /presets.json | python3 -c 'import json, sys; now = json.load(sys.stdin); "
                      "del now[\"2\"]; print(now == json.load(open(\"before\")))'",
                  "True\n");
}

static void test_refusals(void)
{
    draw_blink("red");
    expect_refusal("send p.dws --store --port virtual:wled,old", 1,
                   "0.15.3, which has no Image effect. Update it to 16.0.0");
    expect_refusal("send p.dws --store --port virtual:wled,esp8266", 1, "ESP8266");
    expect_refusal("send p.dws --store --port virtual:wled,pin", 1, "enter the PIN");
    expect_refusal("send p.dws --store --port virtual:wled,strip", 1, "2D Configuration");
    expect_refusal("send p.dws --store --port virtual:wled,storage=20", 1, "has room for 0 kB");
    expect_output(
        "\"$CLI\" marquee '{time}' --speed 10 --store --port virtual:wled,size=32x32,fast 2>&1 | "
        "grep -cE 'cannot tell the time|42 frames|nearly dark|keeps nothing'",
        "4\n");
}

static void test_makes_room(void)
{
    g_auto(FarSign) sign = far_sign_simulate("wled,storage=100,limit=none --size 200x200");

    expect_output(WEB "for seed in 1 2; do convert -seed $seed -size 200x200 xc: +noise random "
                      "n.png && \"$CLI\" send n.png --port $PORT --store || exit; done; " FILES,
                  "dotwright.gif\n");
}

static void test_short_upload(void)
{
    g_auto(FarSign) sign = far_sign_fake();

    draw_blink("red");
    expect_refusal("send p.dws --store --port $PORT", 1, "only 9 of");
    g_assert_false(g_file_test("posts", G_FILE_TEST_EXISTS));
}

static void test_another_sender_is_in_the_way(void)
{
    g_auto(FarSign) sign = far_sign_simulate("wled,bri=255 --size 2x1 -o busy.grid");
    g_autoptr(GSubprocess) rival =
        cli_start("marquee 'WWWW' --colour blue --speed 20 --port $PORT --forever");

    wait_until(file_has("busy.grid", "#0000ff"));
    draw_blink("red");
    expect_refusal("send p.dws --startup --port $PORT", 1, "stop that one");
    interrupt(rival);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/store/plays-by-itself", test_plays_by_itself);
    g_test_add_func("/store/keeps-what-is-not-ours", test_keeps_what_is_not_ours);
    g_test_add_func("/store/refusals", test_refusals);
    g_test_add_func("/store/makes-room", test_makes_room);
    g_test_add_func("/store/short-upload", test_short_upload);
    g_test_add_func("/store/another-sender-is-in-the-way", test_another_sender_is_in_the_way);
    return test_run();
}
