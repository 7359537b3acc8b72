/* DDP, E1.31, Art-Net and FSEQ, byte by byte: against their descriptions, and before tshark. */
#include "devices/packets.h"
#include "support/network.h"
#include "virtual/virtual_port.h"

#define ORANGE_AND_BLUE                                                                            \
    "COLORS RGB\nRESIZE 2,1\nSETCOLOR #ff8000\nPUTPIXEL 0,0\nSETCOLOR blue\nPUTPIXEL 1,0\n"
/* 200 LEDs, of which the first is orange and the last blue. */
#define TWO_UNIVERSES                                                                              \
    "COLORS RGB\nRESIZE 20,10\nSETCOLOR #ff8000\nPUTPIXEL 0,0\nSETCOLOR blue\nPUTPIXEL 19,9\n"

static void assert_starts(GBytes *packet, size_t size, const char *hex)
{
    g_autoptr(GString) start = g_string_new(NULL);

    g_assert_cmpuint(g_bytes_get_size(packet), ==, size);
    for (size_t i = 0; i < strlen(hex) / 2; i++)
        g_string_append_printf(start, "%02x", ((const uint8_t *)g_bytes_get_data(packet, NULL))[i]);
    g_assert_cmpstr(start->str, ==, hex);
}

static GPtrArray *capture(const char *scheme, const char *script, const char *options)
{
    g_autoptr(GSocket) listener = listener_new(scheme);
    g_autofree char *command = g_strconcat("\"$CLI\" send p.dws --port $PORT ", options, NULL);

    put_file("p.dws", script, -1);
    expect_output(command, "");
    return listener_take(listener);
}

static void test_ddp(void)
{
    g_autoptr(GPtrArray) small =
        capture("ddp", ORANGE_AND_BLUE, "--duration 0 --corner top-right --channels grb");
    g_autoptr(GPtrArray) large = capture("ddp", "RESIZE 25,20\n", "--duration 0");

    g_assert_cmpuint(small->len, ==, 1);
    assert_starts(small->pdata[0], 16, "41010b010000000000060000ff80ff00");
    g_assert_cmpuint(large->len, ==, 2);
    assert_starts(large->pdata[0], 1450, "40010b010000000005a0");
    assert_starts(large->pdata[1], 70, "41010b01000005a0003c");
}

static void test_sequence_numbers(void)
{
    DwUniverses universes = {1, 510, .source_name = ""};
    uint8_t slots[3] = {0};
    DwDatagram datagram;

    for (uint32_t frame = 0; frame < 600; frame++) {
        g_auto(DwDatagrams) out = {0};
        dw_ddp_encode(&out, slots, sizeof slots, frame);
        dw_artnet_encode(&out, &universes, slots, sizeof slots, frame);
        g_assert_cmpint(dw_datagrams_get(&out, 0, &datagram)[1], >=, 1);
        g_assert_cmpint(dw_datagrams_get(&out, 0, &datagram)[1], <=, 15);
        g_assert_cmpint(dw_datagrams_get(&out, 1, &datagram)[12], !=, 0);
        g_assert_cmpuint(datagram.size, ==, 18 + 4);
    }
}

/* As the Python library sacn makes it. */
static void test_e131_sync(void)
{
    DwUniverses universes = {
        999, 510, true, 100, {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16}, "x"};
    g_auto(DwDatagrams) out = {0};
    DwDatagram datagram;

    dw_e131_encode(&out, &universes, (uint8_t[3]){0}, 3, 3);

    const uint8_t *bytes = dw_datagrams_get(&out, 1, &datagram);
    g_autoptr(GBytes) sync = g_bytes_new(bytes, datagram.size);
    assert_starts(sync, 49,
                  "001000004153432d45312e31370000007021000000080102030405060708090a0b0c0d0e0f10700b"
                  "000000010303e70000");
    g_assert_cmpint(datagram.universe, ==, 999);
}

/* Raw IPv4, with no checksums. */
static void write_capture(const GPtrArray *datagrams, int port)
{
    static const uint32_t header[] = {0xA1B2C3D4, 0x00040002, 0, 0, 65535, 101};
    g_autoptr(GByteArray) file =
        g_byte_array_append(g_byte_array_new(), (const uint8_t *)header, sizeof header);

    for (guint i = 0; i < datagrams->len; i++) {
        size_t size;
        const uint8_t *bytes = g_bytes_get_data(datagrams->pdata[i], &size);
        uint32_t record[] = {i, 0, size + 28, size + 28};
        uint8_t wrapping[] = {0x45,
                              0,
                              (size + 28) >> 8,
                              (size + 28) & 255,
                              0,
                              0,
                              0,
                              0,
                              64,
                              17,
                              0,
                              0,
                              127,
                              0,
                              0,
                              1,
                              127,
                              0,
                              0,
                              1,
                              port >> 8,
                              port & 255,
                              port >> 8,
                              port & 255,
                              (size + 8) >> 8,
                              (size + 8) & 255,
                              0,
                              0};
        g_byte_array_append(file, (const uint8_t *)record, sizeof record);
        g_byte_array_append(g_byte_array_append(file, wrapping, sizeof wrapping), bytes, size);
    }
    put_file("p.pcap", (const char *)file->data, file->len);
}

#define TSHARK "tshark -n -r p.pcap --enable-heuristic acn -o acn.dmx_enable:TRUE 2>/dev/null "

static void test_tshark_reads_e131(void)
{
    g_autoptr(GPtrArray) datagrams =
        capture("e131", TWO_UNIVERSES, "--duration 0 --universe 300 --priority 150 --no-sync");
    g_autoptr(GPtrArray) again = capture("e131", TWO_UNIVERSES, "--duration 0");

    write_capture(datagrams, 5568);
    expect_output(TSHARK "-Y '_ws.malformed || _ws.expert'", "");
    expect_output(
        TSHARK
        "-T fields -E separator=, -e acn.dmx.source_name -e acn.dmx.universe -e acn.dmx.priority "
        "-e acn.dmx.seq_number -e acn.dmx.option_s -e acn.dmx.count | sed "
        "s/False/0/\\;s/True/1/",
        "Dotwright,300,150,0,0,511\nDotwright,301,150,0,0,91\n"
        "Dotwright,300,150,1,1,511\nDotwright,301,150,1,1,91\n"
        "Dotwright,300,150,2,1,511\nDotwright,301,150,2,1,91\n"
        "Dotwright,300,150,3,1,511\nDotwright,301,150,3,1,91\n");
    expect_output(TSHARK "-V | grep -c '001-020: *FF 80  *|\\? *'", "4\n");

    /* Two data packets and a sync, then the ending; from the same sender as before. */
    g_assert_cmpuint(again->len, ==, 3 + 6);
    g_assert_cmpuint(g_bytes_get_size(again->pdata[2]), ==, 49);
    g_assert_cmpmem((const char *)g_bytes_get_data(again->pdata[0], NULL) + 109, 2, "\0\1", 2);
    g_assert_cmpmem((const char *)g_bytes_get_data(again->pdata[0], NULL) + 22, 16,
                    (const char *)g_bytes_get_data(datagrams->pdata[0], NULL) + 22, 16);
}

static void test_tshark_reads_artnet(void)
{
    g_autoptr(GPtrArray) datagrams =
        capture("artnet", TWO_UNIVERSES, "--duration 0 --universe 255 --universe-size 511");

    write_capture(datagrams, 6454);
    expect_output(TSHARK "-Y '_ws.malformed || _ws.expert'", "");
    expect_output(TSHARK
                  "-T fields -E separator=, -e artnet.header.opcode -e artnet.header.protver -e "
                  "artnet.output.sequence -e artnet.output.universe -e artnet.output.length",
                  "0x5000,14,1,255,512\n0x5000,14,1,256,90\n0x5200,14,,,\n");
    expect_output(TSHARK "-T fields -e dmx_chan.data_filter | tr -d : | sed -n "
                         "'1s/\\(......\\).*/\\1/p;2s/.*\\(......\\)/\\1/p'",
                  "ff8000\n00ff00\n");
}

static void test_ctrl_c_ends_the_stream(void)
{
    g_autoptr(GSocket) listener = listener_new("e131");
    g_autoptr(GSubprocess) sender = cli_start("marquee Hi --size 8x8 --forever --port $PORT");

    wait_until(g_socket_get_available_bytes(listener) > 0);
    interrupt(sender);

    g_autoptr(GPtrArray) datagrams = listener_take(listener);
    for (guint i = datagrams->len - 3; i < datagrams->len; i++)
        g_assert_cmphex(((const uint8_t *)g_bytes_get_data(datagrams->pdata[i], NULL))[112], ==,
                        0x40);
}

static void test_awtrix(void)
{
    expect_output("\"$CLI\" sign add Clock --kind awtrix --port clock.local && \"$CLI\" sign list",
                  "Clock\tawtrix\t32x8\tartnet://clock.local\n");

    g_autoptr(GPtrArray) datagrams =
        capture("artnet", "SETCOLOR red\nPUTPIXEL 0,4\n", "--duration 0 --sign Clock");
    assert_starts(datagrams->pdata[0], 18 + 384, "4172742d4e6574000050000e010000000180000000");
    assert_starts(datagrams->pdata[1], 18 + 384, "4172742d4e6574000050000e010001000180ff0000");
}

static void test_still_is_kept_alive(void)
{
    g_autoptr(GPtrArray) datagrams = capture("ddp", ORANGE_AND_BLUE, "--duration 1400");

    /* AWTRIX gives up after a second. */
    g_assert_cmpuint(datagrams->len, >=, 2);
    g_assert_cmpuint(datagrams->len, <=, 4);
    assert_starts(datagrams->pdata[1], 16, "41020b01000000000006ff80000000ff");
}

typedef struct {
    DwPort port;
    int64_t now;
    int64_t send_us;
    int64_t frames;
    int64_t last_at;
    /* Of the one lit dot in the last frame. */
    int last_column;
} Clocked;

static bool clocked_send(DwPort *port, const DwDatagrams *datagrams, GError **error)
{
    Clocked *self = (Clocked *)port;
    DwDatagram datagram;
    const uint8_t *slots = dw_datagrams_get(datagrams, 0, &datagram) + 10;

    self->frames++;
    self->last_at = self->now;
    self->last_column = (int)((const uint8_t *)memchr(slots, 255, datagram.size - 10) - slots) / 3;
    self->now += self->send_us;
    return true;
}

/* Like a real sleep, it always ends a little late. */
static gssize clocked_read(DwPort *port, uint8_t *data, size_t size, int64_t deadline,
                           GError **error)
{
    ((Clocked *)port)->now = deadline + 300;
    return 0;
}

static int64_t clocked_now(DwPort *port)
{
    return ((Clocked *)port)->now;
}

static void clocked_free(DwPort *port)
{
}

static DwPort *clocked_open(gpointer clocked, const char *name, GCancellable *cancellable,
                            GError **error)
{
    static const DwPortClass class = {
        .read = clocked_read, clocked_now, clocked_free, .send_datagrams = clocked_send};

    dw_port_init(clocked, &class, name, NULL);
    return clocked;
}

static Clocked play_ten_minutes(int64_t send_us)
{
    static const DwPortScheme scheme = {"clocked:", .open = clocked_open};
    Clocked clocked = {.send_us = send_us};
    DwSign sign = dw_sign_new(DW_SIGN_ANY);
    g_autoptr(DwEndpoint) endpoint = dw_endpoint_new_for(&scheme, "clocked:", &clocked);
    g_autoptr(DwDocument) document = draw(97, 1, "PUTPIXEL 0,0\nDISPLAY SHIFT RIGHT\nSPEED 10");

    sign.protocol = DW_PROTOCOL_DDP;
    sign.fps = 60;

    g_autoptr(DwDevice) device = dw_device_new(&sign, endpoint, 0, NULL);
    g_assert_true(send_frames(device, document, NULL));
    g_assert_true(dw_device_play(device, &(int64_t){599990}, NULL));
    return clocked;
}

static void test_pace(void)
{
    Clocked quick = play_ten_minutes(100);
    Clocked slow = play_ten_minutes(DW_MS(45));

    g_assert_cmpint(quick.frames, ==, 36000);
    g_assert_cmpint(ABS(quick.last_at - 35999 * (int64_t)G_USEC_PER_SEC / 60), <=, 400);
    /* Late frames are dropped, so each that goes is the picture of its own time. */
    g_assert_cmpint(slow.frames, <=, 600000 / 45 + 3);
    g_assert_cmpint(slow.last_column, ==, slow.last_at / DW_MS(10) % 97);
}

static void test_receivers(void)
{
    put_file("p.dws", TWO_UNIVERSES, -1);
    expect_output("for protocol in ddp e131 artnet; do \"$CLI\" send p.dws --protocol $protocol "
                  "--tiles 2x2 --serpentine "
                  "--universe 7 --universe-size 512 --gamma 2.2 --duration 0 -o got.grid && "
                  "\"$CLI\" run p.dws -o - | cmp - got.grid; done",
                  "");
    /* The wrong universe shows. */
    expect_output("\"$CLI\" send p.dws --port virtual:e131,size=20x10,universe=2 --duration 0 -o - "
                  "| grep -c ff8000 || true",
                  "0\n");

    for (const char *const *name = (const char *[]){"ddp", "e131", "artnet", NULL}; *name; name++) {
        g_autofree char *arguments = g_strdup_printf("%s --size 20x10 -o %s.grid", *name, *name);
        g_autofree char *file = g_strconcat(*name, ".grid", NULL);
        g_auto(FarSign) sign = far_sign_simulate(arguments);
        expect_output("\"$CLI\" send p.dws --port $PORT --duration 0", "");
        wait_until(file_has(file, "#ff8000 .") && file_has(file, ". #0000ff\n"));
    }
}

static bool shows_after(DwVirtualBoard *board, int priority, uint8_t id, uint32_t frame,
                        uint8_t red, guint packets)
{
    DwUniverses universes = {1, 510, true, priority, {id}, "x"};
    g_auto(DwDatagrams) out = {0};
    DwDatagram datagram;

    dw_e131_encode(&out, &universes, (uint8_t[3]){red}, 3, frame);
    for (guint i = 0; i < packets; i++) {
        const uint8_t *bytes = dw_datagrams_get(&out, i, &datagram);
        dw_virtual_board_take_datagram(board, bytes, datagram.size, "");
    }

    g_autoptr(DwImage) image = dw_virtual_board_look(board, 0);
    return DW_RED(image->dots[0]) == red;
}

static void test_receiver_is_strict(void)
{
    g_autoptr(DwVirtualBoard) board = dw_virtual_board_new(&dw_virtual_e131);

    g_assert_false(shows_after(board, 100, 1, 30, 1, 1));
    g_assert_true(shows_after(board, 100, 1, 31, 2, 2));
    g_assert_false(shows_after(board, 100, 1, 12, 3, 2));
    g_assert_false(shows_after(board, 99, 2, 0, 4, 2));
    g_assert_true(shows_after(board, 101, 2, 0, 5, 2));
    dw_virtual_board_advance(board, DW_MS(2600));
    g_assert_true(shows_after(board, 1, 1, 0, 6, 2));
}

static void test_bad_settings(void)
{
    put_file("p.dws", TWO_UNIVERSES, -1);
    expect_refusal("send p.dws --port sacn://127.0.0.1", 2, "starts with wled://");
    expect_refusal("send p.dws --port 127.0.0.1", 2, "starts with wled://");
    expect_refusal("send p.dws --port ddp://", 2, "is not an address");
    expect_refusal("send p.dws --port ddp://127.0.0.1:70000", 2, "is not an address");
    expect_refusal("send p.dws --port ddp://127.0.1", 2, "is not an address");
    expect_refusal("send p.dws --port ddp://127.0.0.1 --protocol tpm2", 2, "does not go with");
    expect_refusal("send p.dws --port /dev/null --protocol ddp", 2, "needs an address");
    expect_refusal("send p.dws --protocol e131 --universe 0", 2, "from 1");
    expect_refusal("send p.dws --protocol artnet --universe 32767", 1, "32767 to 32768");
    expect_refusal("send p.dws --protocol ddp --store", 2, "only a WLED");
    expect_refusal("simulate ddp --listen 0.0.0.0:4048", 2, "127.0.0.1");
    expect_refusal("sign find", 1, "Avahi is not running");

    g_object_unref(listener_new("ddp"));
    expect_refusal("send p.dws --port $PORT", 1, "nothing listens");
    expect_refusal("scope --wave sine --port $PORT", 2, "needs a serial port");
}

static void test_fseq(void)
{
    put_file("p.dws", ORANGE_AND_BLUE "DURATION 100\nNEWFRAME\nDURATION 50\n", -1);
    expect_output("\"$CLI\" sign add Seq --kind matrix --size 2x1 --corner top-right --channels "
                  "grb --supply 9 && "
                  "\"$CLI\" convert p.dws p.fseq --sign Seq",
                  "");

    size_t size;
    g_autofree char *file = get_file("p.fseq", &size);
    g_autoptr(GBytes) header = g_bytes_new(file, 24);
    size_t start = (uint8_t)file[4];
    /* 128 is 56 at a gamma of 2.2. */
    static const uint8_t frames[] = {0,  0,   255, 56, 255, 0, 0, 0, 255,
                                     56, 255, 0,   0,  0,   0, 0, 0, 0};
    assert_starts(header, 24, "50534551");
    g_assert_cmpmem(file + 5, 19, "\0\0\2\x20\0\6\0\0\0\3\0\0\0\x32\0\0\0\0\0", 19);
    g_assert_cmpuint(start % 4, ==, 0);
    g_assert_cmpmem(file + 34, 11, "spDotwright", 11);
    g_assert_cmpint(file[32 + file[32] - 1], ==, 0);
    g_assert_cmpmem(file + start, size - start, frames, sizeof frames);

    /* Steps of 33 ms are resampled, and the whole keeps its length. */
    expect_output(
        "printf 'RESIZE 100,1\\nDISPLAY SHIFT LEFT\\nSPEED 33' >s.dws && \"$CLI\" convert "
        "s.dws s.fseq && od -An -tu1 -j14 -N5 s.fseq | tr -s ' '",
        " 132 0 0 0 25\n");
    expect_output(
        "\"$CLI\" marquee Hi --size 8x8 -o m.fseq && od -An -tu1 -j10 -N2 m.fseq | tr -s ' '",
        " 192 0\n");
    put_file("s.dws", "RESIZE 256,256\nDISPLAY SHIFT LEFT\nSPEED 60000", -1);
    expect_refusal("convert s.dws s.fseq", 1, "the most is 1000");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/packets/ddp", test_ddp);
    g_test_add_func("/packets/sequence-numbers", test_sequence_numbers);
    g_test_add_func("/packets/e131-sync", test_e131_sync);
    g_test_add_func("/packets/tshark-reads-e131", test_tshark_reads_e131);
    g_test_add_func("/packets/tshark-reads-artnet", test_tshark_reads_artnet);
    g_test_add_func("/packets/ctrl-c-ends-the-stream", test_ctrl_c_ends_the_stream);
    g_test_add_func("/packets/awtrix", test_awtrix);
    g_test_add_func("/packets/still-is-kept-alive", test_still_is_kept_alive);
    g_test_add_func("/packets/pace", test_pace);
    g_test_add_func("/packets/receivers", test_receivers);
    g_test_add_func("/packets/receiver-is-strict", test_receiver_is_strict);
    g_test_add_func("/packets/bad-settings", test_bad_settings);
    g_test_add_func("/packets/fseq", test_fseq);
    return test_run();
}
