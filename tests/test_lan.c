/* What needs a network: OLA as a judge, multicast, broadcast, mDNS, and hosts that come and go. */
#include "support/network.h"

#define PICTURE                                                                                    \
    "COLORS RGB\nRESIZE 20,10\nSETCOLOR #ff8001\nPUTPIXEL 0,0\nSETCOLOR #020304\nPUTPIXEL 10,8\n"

static bool succeeds(const char *command)
{
    g_auto(Outcome) outcome = shell_run(command);

    return outcome.status == 0;
}

static bool ola_has(int universe, const char *slots)
{
    g_autofree char *command =
        g_strdup_printf("on-sign curl -s --noproxy '*' 'localhost:9090/get_dmx?u=%d' | tr -d ' "
                        "\\n' | grep -qF '[%s,0,'",
                        universe, slots);

    return succeeds(command);
}

static void test_ola_receives(void)
{
    /* OLA's first device is Art-Net, and its second E1.31. The second universe starts with LED 170.
     */
    static const struct {
        int device;
        const char *port;
    } ways[] = {{2, "e131://10.99.0.2"},
                {2, "e131://multicast"},
                {1, "artnet://10.99.0.2"},
                {1, "artnet://10.99.0.255"}};

    expect_output("mkdir ola; for name in dummy espnet ftdidmx gpio karate kinet milinst opendmx "
                  "openpixelcontrol osc "
                  "pathport renard sandnet shownet spi stageprofi uartdmx usbdmx usbserial; do "
                  "echo 'enabled = false' >ola/ola-$name.conf; done",
                  "");

    g_autoptr(GSubprocess) ola =
        process_start((const char *[]){"sh", "-c",
                                       "exec on-sign unshare --map-user=1000 --map-group=1000 olad "
                                       "-c \"$PWD/ola\" --no-register-with-dns-sd >ola.log 2>&1",
                                       NULL});
    wait_until(
        succeeds("on-sign curl -s --noproxy '*' localhost:9090/json/get_ports | grep -q E1.31"));
    put_file("p.dws", PICTURE, -1);
    for (int way = 0; way < (int)G_N_ELEMENTS(ways); way++) {
        int first = 2 * way + 1;
        g_autofree char *patch = g_strdup_printf(
            "for p in 0 1; do on-sign ola_patch -d %d -i -p $p -u $((%d + p)); done",
            ways[way].device, first);
        g_autofree char *arguments =
            g_strdup_printf("send p.dws --forever --port %s --universe %d", ways[way].port, first);

        g_test_message("%s", arguments);
        expect_output(patch, "");
        g_assert_false(ola_has(first, "255,128,1"));

        g_autoptr(GSubprocess) sender = cli_start(arguments);
        wait_until(ola_has(first, "255,128,1") && ola_has(first + 1, "2,3,4"));
        interrupt(sender);
    }
    g_subprocess_force_exit(ola);
}

static void test_find(void)
{
    g_auto(FarSign) sign = far_sign_fake();

    expect_output("\"$CLI\" sign find 2>&1 | grep -c 'no sign has announced'", "1\n");

    g_autoptr(GDBusConnection) wled = announce_on_sign("ร้าน <b>\x1b[2J", "_wled._tcp", 80);
    g_autoptr(GDBusConnection) clock = announce_on_sign("awtrix_1", "_awtrix._tcp", 80);
    g_autoptr(GDBusConnection) printer = announce_on_sign("Printer", "_ipp._tcp", 631);
    wait_until(succeeds("test $(\"$CLI\" sign find | wc -l) = 2"));
    expect_output("\"$CLI\" sign find | LC_ALL=C sort",
                  "awtrix_1\tawtrix\tartnet://wled-abcdef.local\t10.99.0.2\n"
                  "ร้าน <b>\\x1b[2J\twled\twled://wled-abcdef.local\t10.99.0.2\n");
    expect_output("\"$CLI\" sign find --json | grep -c '\"address\": \"10.99.0.2\"'", "2\n");
    expect_output("\"$CLI\" marquee W --colour blue --effect still --duration 0 --port "
                  "wled://wled-abcdef.local && cat posts",
                  "{\"live\":false}\n");
}

static void test_nobody_there(void)
{
    put_file("p.dws", PICTURE, -1);
    expect_refusal("send p.dws --port ddp://nowhere", 1, "no device called “nowhere”");
    expect_refusal("send p.dws --port ddp://192.0.2.1", 1, "not on that network");
    expect_refusal("send p.dws --port e131://10.99.0.77", 1, "there is no answer");
    expect_refusal("send p.dws --port artnet://10.99.0.2", 1, "nothing listens");
    expect_output(
        "\"$CLI\" sign add Off --kind wled --port 10.99.0.78 2>&1 | grep -c 'no answer.*is saved'",
        "1\n");
}

static void test_new_address(void)
{
    g_auto(FarSign) old = far_sign_simulate("ddp --size 20x10 -o old.grid --listen 127.0.0.5:4048");
    g_auto(FarSign) next =
        far_sign_simulate("ddp --size 20x10 -o new.grid --listen 127.0.0.6:4048");

    put_file("p.dws", PICTURE, -1);

    g_autoptr(GSubprocess) sender = cli_start("send p.dws --forever --port ddp://shop");
    await_message(sender, "no device called");
    expect_output("echo 127.0.0.5 shop >/etc/hosts", "");
    wait_until(file_has("old.grid", "#ff8001"));
    expect_output("echo 127.0.0.6 shop >/etc/hosts", "");
    await_message(sender, "has a new address");
    wait_until(file_has("new.grid", "#ff8001"));
    interrupt(sender);
}

/* At 4 Mbit/s a frame of 128×64 takes 50 ms. Had the frames been queued, they would still be
 * coming. */
static void test_slow_network(void)
{
    g_auto(FarSign) sign = far_sign_fake();

    if (!succeeds("tc qdisc add dev home root tbf rate 4mbit burst 3000 limit 10000000")) {
        g_test_skip("this kernel cannot slow a network down");
        return;
    }
    expect_output("\"$CLI\" marquee 'Slow but never late' --size 128x64 --speed 10 --duration 1000 "
                  "--port ddp://10.99.0.2 && "
                  "tc -s qdisc show dev home | grep -o 'backlog 0b'; tc qdisc del dev home root",
                  "backlog 0b\n");
    g_assert_true(g_file_test("frame", G_FILE_TEST_EXISTS));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    /* Nothing here may run on a real network. */
    g_assert_nonnull(g_getenv("DW_SIGN_BUS"));
    g_test_add_func("/lan/nobody-there", test_nobody_there);
    g_test_add_func("/lan/ola-receives", test_ola_receives);
    g_test_add_func("/lan/find", test_find);
    g_test_add_func("/lan/new-address", test_new_address);
    g_test_add_func("/lan/slow-network", test_slow_network);
    return test_run();
}
