/* Saved signs, as the command line uses them, and their virtual twins. */
#include "signs/saved.h"
#include "support/support.h"
#include "support/terminal_pair.h"

#include <glib/gstdio.h>

#define SIGN "\"$CLI\" sign "
#define FILE_NAME "\"$HOME/.config/dotwright/signs.ini\""
#define TILED                                                                                      \
    "--size 4x4 --tiles 2x2 --tile-serpentine --tile-turned --corner top-right --serpentine "      \
    "--channels grb"
#define PICTURE                                                                                    \
    "#ff0000 #00ff00 #0000ff #ffffff\n#ffff00 ....... ....... #00ffff\n....... #ff00ff ....... "   \
    ".......\n#0000ff ....... ....... #ff0000\n"

static void start_afresh(void)
{
    expect_output("rm -rf \"$HOME/.config/dotwright\"; mkdir -p \"$HOME/.config/dotwright\"", "");
}

static void test_add_list_remove(void)
{
    start_afresh();
    expect_output(SIGN "add Shop --kind matrix --size 64x16 2>&1 | grep -c '2 A is assumed'",
                  "1\n");
    expect_output(SIGN "add Door --kind marquee --size 50x14 --port /dev/ttyUSB7 && " SIGN "list",
                  "Shop\tmatrix\t64x16\tvirtual\nDoor\tmarquee\t50x14\t/dev/ttyUSB7\n");
    expect_output(
        SIGN "add Shop --kind matrix --size 8x8 --supply 0,5A --serpentine && " SIGN
             "list --json | python3 -c \"import json, sys; "
             "print([(s['name'], s['width'], s['gamma'], s['supply'], s['serpentine'], s['port']) "
             "for s in json.load(sys.stdin)])\"",
        "[('Shop', 8, 2.2, 0.5, True, None), ('Door', 50, 1, 5, False, '/dev/ttyUSB7')]\n");
    expect_output(SIGN "remove shop && " SIGN "list | cut -f1", "Door\n");
    expect_refusal("sign remove Shop", 1, "the saved ones are “Door”");
}

static void test_slips_of_a_newcomer(void)
{
    start_afresh();
    expect_output(SIGN "list 2>&1 | grep -c 'no sign is saved'", "1\n");
    expect_output(SIGN "add Max --port ddp://127.0.0.1 --size 8x8 && " SIGN "list | cut -f2",
                  "matrix\n");
    expect_output(SIGN "add max --kind panel 2>&1 | grep -c '“Max” is another sign'", "1\n");
    expect_refusal("sign add Door", 2, "sign add --help");
    expect_refusal("marquee Hello world", 2, "“world” is a word too many");
    expect_refusal("marquee Hello --port 127.0.0.1:8080", 1, "start its address with wled://");
}

static void test_bad_settings(void)
{
    static const char *const cases[][2] = {
        {"sign add A --kind matrix --size 64x16 --tiles 3x1",
         "3×1 tiles do not divide a size of 64×16"},
        {"sign add A --kind matrix", "--size"},
        {"sign add A --size 8x8", "--kind"},
        {"sign add A --kind panel --size 8x8", "always 32×32"},
        {"sign add A --kind panel --protocol tpm2", "does not speak tpm2"},
        {"sign add A --kind matrix --size 8x8 --gamma nan", "--gamma"},
        {"sign add A --kind matrix --size 8x8 --supply 0", "--supply"},
        {"sign add A --kind matrix --size 8x8 --channels rgg", "--channels"},
        {"sign add ' ' --kind panel", "name"},
        {"sign rename A", "add|find|list|remove|test"},
    };

    start_afresh();
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        expect_refusal(cases[i][0], 2, cases[i][1]);
    expect_output(SIGN "list", "");
}

static void test_any_name(void)
{
    static const char *const names[] = {"ร้านกาแฟ ☕",      " [Sign 1] ", "a=b;c#d\\n",
                                        "two\nlines\r\t", "Dotwright",  "../x",
                                        "%s<b>",          "SHOP",       "shop"};

    start_afresh();
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        DwSign sign = dw_sign_new(DW_SIGN_PANEL);
        sign.name = names[i];
        sign.baud = 1000 + (int)i;
        g_assert_true(dw_signs_save(&sign, NULL, NULL));
    }
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        DwSign sign;
        g_assert_true(dw_signs_find(names[i], &sign, NULL));
        g_assert_cmpstr(sign.name, ==, names[i]);
        g_assert_cmpint(sign.baud, ==, 1000 + i);
    }
    expect_output(SIGN "list | wc -l", "9\n");
}

static void test_damage_loses_no_sign(void)
{
    g_autofree char *path = dw_signs_path();
    static const char damaged[] =
        "# mine\n[Sign 1]\nname=Good  \nKIND=Matrix\nsize=2x1\nlater=kept\n\n[Sign "
        "2]\nname=Odd\nkind=matrix\nsize=big\n\n[Sign 3\nname=Torn\nkind=panel\n\n[Sign "
        "4]\nname=One\nkind=panel\nname=Two\nkind=marquee\n";

    start_afresh();
    put_file(path, damaged, -1);
    expect_output(SIGN "list 2>problems | cut -f1; grep -oE 'ini:[0-9]+' problems",
                  "Good\nini:8\nini:13\nini:17\n");
    expect_refusal("sign test Odd", 1, "size: “big” is not a size");
    expect_refusal("sign test Torn", 1, "damaged");
    expect_output(SIGN "add New --kind panel", "");

    g_autofree char *text = get_file(path, NULL);
    g_assert_true(g_str_has_prefix(text, damaged));
    expect_output(SIGN "add Good --kind panel && grep -c 'later=kept' " FILE_NAME, "1\n");

    put_file(path, "[Dotwright]\nversion=2\n", -1);
    expect_refusal("sign add New --kind panel", 1, "newer Dotwright");
    put_file(path, "\0\1\2\3\0\0\377\0\5", 9);
    expect_refusal("sign add New --kind panel", 1, "signs.ini");
    expect_output("wc -c <" FILE_NAME, "9\n");
}

static void test_many_at_once(void)
{
    start_afresh();
    expect_output("for i in $(seq 12); do " SIGN "add S$i --kind panel & done; wait; " SIGN
                  "list | wc -l",
                  "12\n");
}

static void test_stored_versions(void)
{
    g_autofree char *settings = g_strdup_printf(
        "sed \"s|^port=.*|port='/dev/ttyACM3'|\" '%s' >\"$HOME/.config/dotwright/settings.ini\"",
        source_path("tests/fixtures/settings-1.ini"));
    g_autofree char *signs = g_strdup_printf("cp '%s' " FILE_NAME " && " SIGN "list",
                                             source_path("tests/fixtures/signs-1.ini"));

    start_afresh();
    expect_output(settings, "");
    expect_output(
        SIGN "add Other --kind panel && sed -n '/ttyACM3/,/^$/p' " FILE_NAME " | tr '\\n' ' '",
        "name=ttyACM3 kind=matrix port=/dev/ttyACM3 protocol=tpm2 baud=57600 corner=bottom-left "
        "order=columns serpentine=true brightness=40 gamma=1 supply=2.5  ");
    expect_output(signs, "ร้านกาแฟ\tmatrix\t64x32\t/dev/ttyUSB0\nDoor\tmarquee\t50x14\tvirtual\n");

    DwSign sign;
    g_assert_true(dw_signs_find("ร้านกาแฟ", &sign, NULL));
    g_assert_true(
        dw_wiring_equal(&sign.wiring, &(DwWiring){{DW_CORNER_TOP_RIGHT, DW_BY_COLUMNS, true},
                                                  4,
                                                  2,
                                                  {DW_CORNER_BOTTOM_LEFT, DW_BY_COLUMNS, true},
                                                  true,
                                                  .channels = 2}));
    g_assert_true(sign.protocol == DW_PROTOCOL_TPM2 && sign.baud == 921600 && sign.fps == 30 &&
                  sign.brightness_percent == 60 && sign.gamma == 2.5 && sign.supply_amperes == 20);
}

static void expect_on_the_wire(const char *arguments, const char *hex)
{
    g_autoptr(TerminalPair) pair = terminal_pair_new("port");
    g_autoptr(GSubprocess) sender = cli_start(arguments);
    g_autoptr(GByteArray) bytes = terminal_pair_read(pair, strlen(hex) / 2);
    g_auto(Outcome) outcome = process_finish(sender, NULL);
    g_autoptr(GString) got = g_string_new(NULL);

    for (size_t i = 0; i < strlen(hex) / 2; i++)
        g_string_append_printf(got, "%02x", bytes->data[i]);
    g_assert_cmpint(outcome.status, ==, 0);
    g_assert_cmpstr(got->str, ==, hex);
}

static void test_bytes(void)
{
    start_afresh();
    expect_output(
        "convert -size 1x1 xc:'#8000ff' xc:'#0040c0' +append PNG24:in.png && " SIGN
        "add M --kind matrix --size 2x1 --supply 1 --channels grb --corner top-right --port port",
        "");
    expect_on_the_wire("send in.png --sign M", "416461000154"
                                               "0c0089"
                                               "0038ff");
    expect_on_the_wire("send in.png --sign M --gamma 1 --protocol tpm2", "c9da0006"
                                                                         "4000c0"
                                                                         "0080ff"
                                                                         "36");
    expect_on_the_wire("send in.png --size 2x1 --port port --protocol adalight", "416461000154"
                                                                                 "8000ff"
                                                                                 "0040c0");
    expect_on_the_wire("send in.png --size 2x1 --port port --protocol adalight --map channels",
                       "416461000154"
                       "aa0000"
                       "005500");
}

static void test_twin_undoes_the_wiring(void)
{
    start_afresh();
    put_file("in.grid", PICTURE, -1);
    expect_output(SIGN "add T --kind matrix --supply 5 " TILED
                       " && \"$CLI\" send in.grid --sign T -o - 2>notes",
                  PICTURE);
    expect_output("\"$CLI\" send in.grid --sign T --protocol tpm2 -o - 2>notes", PICTURE);
    /* A twin that is wired otherwise than the sign says shows what a real one would. */
    put_file("in.grid", "#ff0000 #0000ff\n", -1);
    expect_output("\"$CLI\" send in.grid --port "
                  "virtual:matrix,size=2x1,corner=top-right,channels=grb -o - 2>notes",
                  "#0000ff #00ff00\n");
    expect_output("\"$CLI\" send in.grid -o - 2>notes", "#ff0000 #0000ff\n");
    expect_output(SIGN "add B --kind matrix --size 3x2 --supply 1 && " SIGN "test B -o - 2>notes",
                  "#0000ff #ff0000 #ff0000\n#00ff00 #0000ff .......\n");
}

static void test_simulate(void)
{
    start_afresh();
    put_file("in.grid", PICTURE, -1);
    expect_output(SIGN "add T --kind matrix --supply 5 " TILED, "");
    for (const char *const *board = (const char *[]){"simulate --sign T -o shown.grid",
                                                     "simulate matrix -o shown.grid " TILED, NULL};
         *board; board++) {
        g_autoptr(GSubprocess) twin = cli_start(*board);
        g_autofree char *path = process_read_line(twin, false);
        g_autofree char *send = g_strdup_printf(
            "\"$CLI\" send in.grid --sign T --port %s --duration 600 && cat shown.grid", path);
        expect_output(send, PICTURE);
        g_subprocess_force_exit(twin);
        g_subprocess_wait(twin, NULL, NULL);
        g_unlink("shown.grid");
    }
}

static void test_fitting(void)
{
    start_afresh();
    expect_output(SIGN "add M --kind matrix --size 50x14 --supply 60 && " SIGN
                       "add Q --kind marquee && " SIGN "add P --kind panel",
                  "");
    expect_output("\"$CLI\" marquee STOP --level 12 --effect still -o red.dotw && \"$CLI\" send "
                  "red.dotw --sign M -o - 2>notes | tr ' ' '\\n' | sort -u",
                  "#ff0000\n.......\n");
    expect_output(
        "\"$CLI\" send red.dotw --protocol adalight -o - 2>notes | tr ' ' '\\n' | sort -u",
        "#ff0000\n.......\n");
    expect_output("\"$CLI\" send red.dotw --sign Q -o - | grep -o . | sort -u", "0\nf\n");
    expect_output(
        "\"$CLI\" preview red.dotw --sign P -o - | tee p.grid | grep -o . | sort -u; wc -l <p.grid",
        "0\nc\n32\n");

    put_file("blue.grid", "#000040 .......\n", -1);
    expect_output("\"$CLI\" send blue.grid --sign Q -o - 2>notes | uniq -c; grep -c 'fitted to the "
                  "sign’s 50×14' notes",
                  "     14 00000000000ffffffffffffff0000000000000000000000000\n1\n");
    expect_output("\"$CLI\" convert blue.grid o.grid --sign P 2>&1 | grep -c 'only red and green'",
                  "1\n");
    expect_output("echo 'SETCOLOR blue\nPUTPIXEL 49,13' | \"$CLI\" run - --sign M -o - | tail -n 1 "
                  "| tail -c 16",
                  "....... #0000ff\n");
}

static void test_limit_is_said_once(void)
{
    start_afresh();
    put_file("flash.dws", "DURATION 50\nNEWFRAME 50\nSETCOLOR white\nBAR 0,0,7,7\nCURRENT", -1);
    expect_output(
        SIGN "add M --kind matrix --size 8x8 --supply 1 && \"$CLI\" send flash.dws --sign M "
             "--duration 500 2>&1 | grep -c 'dimmed to keep the current within the supply’s 1 A'",
        "1\n");
    expect_output("\"$CLI\" run flash.dws --sign M | head -n 1",
                  "This frame: 3904 mA on average, 3904 mA at the peak\n");
    expect_output(SIGN "add Big --kind matrix --size 128x64 2>&1 | grep -c 'stays dark'", "1\n");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/signs/add-list-remove", test_add_list_remove);
    g_test_add_func("/signs/slips-of-a-newcomer", test_slips_of_a_newcomer);
    g_test_add_func("/signs/bad-settings", test_bad_settings);
    g_test_add_func("/signs/any-name", test_any_name);
    g_test_add_func("/signs/damage-loses-no-sign", test_damage_loses_no_sign);
    g_test_add_func("/signs/many-at-once", test_many_at_once);
    g_test_add_func("/signs/stored-versions", test_stored_versions);
    g_test_add_func("/signs/bytes", test_bytes);
    g_test_add_func("/signs/twin-undoes-the-wiring", test_twin_undoes_the_wiring);
    g_test_add_func("/signs/simulate", test_simulate);
    g_test_add_func("/signs/fitting", test_fitting);
    g_test_add_func("/signs/limit-is-said-once", test_limit_is_said_once);
    return test_run();
}
