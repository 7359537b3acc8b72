/* Players and publishers against Mosquitto, with its own clients as the judges. */
#include "support/players.h"

static void test_each_is_killed(void)
{
    GSocket *door = ddp_sign_new("door");
    g_autoptr(GSocket) till = ddp_sign_new("till #1/2");
    g_auto(Broker) broker = {0};

    broker_start(&broker, NULL);
    put_document("one.dotw", STILL "A {value q}");
    put_document("two.dotw", STILL "B {value q}");

    g_autoptr(GSubprocess) player = cli_start("play --sign door --sign 'till #1/2' $BROKER");
    await_status("door", "\"state\":\"waiting\"");
    expect_refusal("publish one.dotw $BROKER --value q=1", 0, "the broker has the document");
    await_picture(till, STILL "A 1");
    expect_output("mosquitto_pub $AT -t shop/value/Q -m '{br}'", "");
    await_picture(door, STILL "A {brace}br}");
    await_status("till %231%2F2", "\"online\":true,\"state\":\"playing\",\"confirmed\":false");
    expect_output("mosquitto_sub $AT -t shop/document -C 1 -N | sha256sum | cut -c-12 >mark;"
                  "mosquitto_sub $AT -t shop/status/door -C 1 | grep -c \"$(cat mark)\"; \"$CLI\" "
                  "players $BROKER | cut -f1",
                  "1\ndoor\ntill #1/2\n");

    g_clear_object(&door);
    await_status("door", "\"state\":\"retrying\"");
    door = ddp_sign_reopen("door");
    await_status("door", "\"state\":\"playing\"");

    broker_kill(&broker);
    await_message(player, "no broker is listening there");
    await_picture(door, STILL "A {brace}br}");
    expect_refusal("publish two.dotw $BROKER", 1, "no broker is listening there");
    broker_start(&broker, NULL);
    await_status("door", "\"state\":\"playing\"");
    await_status("till %231%2F2", "\"state\":\"playing\"");
    expect_output("mosquitto_pub $AT -r -t shop/value/q -m 2; mosquitto_pub $AT -r -t "
                  "shop/document -f two.dotw",
                  "");
    await_picture(door, STILL "B 2");

    g_subprocess_force_exit(player);
    await_status("door", "\"online\":false,\"state\":\"lost\"");
    await_status("till %231%2F2", "\"state\":\"lost\"");
    broker_kill(&broker);

    g_autoptr(GSubprocess) again = cli_start("play one.dotw --sign door $BROKER");
    await_picture(door, STILL "B --");
    broker_start(&broker, NULL);
    await_status("door", "\"state\":\"playing\"");
    /* As the will of an older connection would, which the broker has only now given up. */
    expect_output("mosquitto_pub $AT -q 1 -r -t shop/status/door -m "
                  "\"{\\\"sign\\\":\\\"door\\\",\\\"host\\\":\\\"$(uname "
                  "-n)\\\",\\\"online\\\":false,\\\"state\\\":\\\"lost\\\"}\"",
                  "");
    await_status("door", "\"state\":\"playing\"");
    interrupt(again);
    await_status("door", "\"state\":\"stopped\"");
    g_object_unref(door);
}

static void test_document_is_data(void)
{
    static const char *const faults[][2] = {
        {"-m 'LOAD good.dotw'", "not a Dotwright document"},
        {"-f bad.dotw", "“width” must be from 1 to 256"},
        {"-m '{\"format\": \"dotwright\", \"version\": 99}'", "from a newer Dotwright"},
    };
    g_autoptr(GSocket) door = ddp_sign_new("door");
    g_auto(Broker) broker = {0};

    broker_start(&broker, NULL);
    put_document("good.dotw", STILL "A");
    /* Its A is a block. The documents name it, but carry none of it. */
    put_file("block.bdf",
             "STARTFONT 2.1\nFONT block\nSIZE 8 75 75\nFONTBOUNDINGBOX 8 2 0 0\nCHARS 1\nSTARTCHAR "
             "A\nENCODING 65\n"
             "SWIDTH 500 0\nDWIDTH 8 0\nBBX 8 2 0 0\nBITMAP\nFF\nFF\nENDCHAR\nENDFONT\n",
             -1);
    expect_output("sed 's/\"width\": 32/\"width\": 9999/' good.dotw >bad.dotw;"
                  "sed 's|\"font\": \"\"|\"font\": \"block.bdf\"|' good.dotw >near.dotw;"
                  "sed \"s|block.bdf|$PWD/block.bdf|\" near.dotw >far.dotw",
                  "");

    g_autoptr(GSubprocess) player = cli_start("play far.dotw --sign door $BROKER");
    await_picture(door, STILL "A\nMESSAGEFONT block.bdf");
    for (size_t i = 0; i < G_N_ELEMENTS(faults); i++) {
        g_autofree char *command =
            g_strconcat("mosquitto_pub $AT -r -t shop/document ", faults[i][0], NULL);
        expect_output(command, "");
        await_status("door", faults[i][1]);
    }
    await_picture(door, STILL "A\nMESSAGEFONT block.bdf");
    expect_output("mosquitto_pub $AT -r -t shop/document -f near.dotw", "");
    await_picture(door, STILL "A");
    /* Published properly, it carries its glyphs. */
    expect_refusal("publish near.dotw $BROKER", 0, "the broker has");
    await_picture(door, STILL "A\nMESSAGEFONT block.bdf");
    expect_output("mosquitto_pub $AT -r -t shop/document -f far.dotw", "");
    await_picture(door, STILL "A");
    interrupt(player);
    broker_kill(&broker);

    g_autoptr(GSubprocess) again = cli_start("play --sign door $BROKER");
    await_message(again, "may not open the file");
    await_picture(door, STILL "A");
    interrupt(again);
}

static void test_password(void)
{
    g_autoptr(GSocket) door = ddp_sign_new("door");
    g_auto(Broker) broker = {0};

    put_document("shop.dotw", STILL "Hi");
    put_file("rights", "user mali\ntopic shop/#\nuser guest\ntopic read shop/#\n", -1);
    expect_output(
        "umask 077; printf 'mali:open sesame\\nguest:open sesame\\n' >users; "
        "\"$SERVERS/usr/bin/mosquitto_passwd\" -U users; printf 'open sesame\\r\\n' >password",
        "");
    broker_start(&broker, "password_file users\nacl_file rights\nmax_packet_size 20000");
    expect_refusal("publish shop.dotw $BROKER", 1, "wants a user name and password");
    expect_refusal("publish shop.dotw $BROKER --user mali --password-file rights", 1,
                   "refuses this user name");
    expect_refusal("publish shop.dotw $BROKER --user guest --password-file password", 1,
                   "does not let this user");
    expect_output("\"$CLI\" publish shop.dotw --broker mqtt://mali:sesame@127.0.0.1:9 --topic shop "
                  "2>said; echo $?;"
                  "grep -c sesame said; DOTWRIGHT_BROKER_PASSWORD='open sesame' \"$CLI\" publish "
                  "shop.dotw $BROKER --user mali 2>said",
                  "2\n0\n");
    put_document("large.dotw", "RESIZE 256,256");
    expect_refusal("publish large.dotw $BROKER --user mali --password-file password", 1,
                   "larger than the broker allows");

    expect_refusal("play --sign door $BROKER --user mali --password-file password --background", 0,
                   "background");
    await_picture(door, STILL "Hi");
    expect_output("ps -C dotwright-cli -o args | grep -c sesame; \"$CLI\" play --sign door --stop;"
                  "grep -rl sesame .local .config | xargs stat -c %a",
                  "0\n600\n");
}

static void test_tls(void)
{
    g_autoptr(GSocket) door = ddp_sign_new("door");
    g_auto(Broker) broker = {0};

    put_document("shop.dotw", STILL "TLS");
    expect_output("for name in ours other; do openssl req -x509 -newkey ec -pkeyopt "
                  "ec_paramgen_curve:P-256 -nodes "
                  "-subj /CN=$name -addext subjectAltName=DNS:localhost -keyout $name.key -out "
                  "$name.pem 2>/dev/null; done",
                  "");
    broker_start(&broker, "allow_anonymous true\ncertfile ours.pem\nkeyfile ours.key");

    g_autofree char *port = g_strdup_printf("%d", broker.port);
    g_setenv("N", port, TRUE);
    expect_refusal("publish shop.dotw --topic shop --broker mqtts://localhost:$N", 1,
                   "not trusted");
    expect_refusal(
        "publish shop.dotw --topic shop --broker mqtts://localhost:$N --ca-file other.pem", 1,
        "not trusted");
    expect_refusal(
        "publish shop.dotw --topic shop --broker mqtts://127.0.0.1:$N --ca-file ours.pem", 1,
        "another name");
    expect_refusal("publish shop.dotw $BROKER", 1, "try mqtts://");
    /* Many records of TLS. */
    put_document("shop.dotw", "RESIZE 256,256\nNEWFRAME\nNEWFRAME\n" STILL "TLS");
    expect_refusal(
        "publish shop.dotw --topic shop --broker mqtts://localhost:$N --ca-file ours.pem", 0,
        "the broker has");

    g_autoptr(GSubprocess) player =
        cli_start("play --sign door --topic shop --broker mqtts://localhost:$N --ca-file ours.pem");
    await_picture(door, STILL "TLS");
    interrupt(player);
}

static void test_values_go_stale(void)
{
    g_autoptr(GSocket) door = ddp_sign_new("door");
    g_auto(Broker) broker = {0};

    broker_start(&broker, NULL);
    put_document("shop.dotw", STILL "{value q|?}");

    g_autoptr(GSubprocess) player = cli_start("play shop.dotw --sign door --stale-after 2 $BROKER");
    await_status("door", "playing");
    expect_output("mosquitto_pub $AT -t shop/value/q -m 5", "");
    await_picture(door, STILL "5");
    await_message(player, "“q” is stale");
    await_picture(door, STILL "?");
    interrupt(player);
}

static void test_later_word_counts(void)
{
    g_autoptr(GSocket) door = ddp_sign_new("door");
    g_auto(Broker) broker = {0};

    broker_start(&broker, NULL);
    put_document("shop.dotw", STILL "{value q}{value r}");
    expect_output("\"$CLI\" publish $BROKER --value q=5 --value r=a", "");

    g_autoptr(GSubprocess) player = cli_start("play shop.dotw --sign door $BROKER");
    await_picture(door, STILL "5a");
    expect_output("\"$CLI\" value q=77", "");
    await_picture(door, STILL "77a");
    interrupt(player);

    g_autoptr(GSubprocess) again = cli_start("play shop.dotw --sign door $BROKER");
    await_picture(door, STILL "77a");
    expect_output("mosquitto_pub $AT -t shop/value/r -m b", "");
    await_picture(door, STILL "77b");
    expect_output("mosquitto_pub $AT -t shop/value/q -m 5", "");
    await_picture(door, STILL "5b");
    interrupt(again);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_setenv("SERVERS", source_path("_build/servers"), TRUE);
    g_test_add_func("/broker/each-is-killed", test_each_is_killed);
    g_test_add_func("/broker/document-is-data", test_document_is_data);
    g_test_add_func("/broker/password", test_password);
    g_test_add_func("/broker/tls", test_tls);
    g_test_add_func("/broker/values-go-stale", test_values_go_stale);
    g_test_add_func("/broker/later-word-counts", test_later_word_counts);
    return test_run();
}
