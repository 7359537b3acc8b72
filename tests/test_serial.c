/* Boards and matrices on pseudo-terminals, in real time, and what goes wrong with ports. */
#include "devices/sender.h"
#include "link/serial.h"
#include "support/classic_bytes.h"
#include "support/support.h"
#include "support/terminal_pair.h"

#include <fcntl.h>
#include <grp.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#define RING "CIRCLE 15,15,9\n"
#define NOBODY 65534

static bool shows(DwVirtualBoard *board, const DwDocument *document)
{
    g_autoptr(DwImage) image = dw_virtual_board_look(board, 0);

    return dw_image_equal(image, dw_document_cel(document, 0, 0));
}

static void expect_bytes(const char *command, const void *expected, size_t size)
{
    g_autoptr(TerminalPair) pair = terminal_pair_new("port");

    expect_output(command, "");
    g_autoptr(GByteArray) got = terminal_pair_read(pair, size);
    g_assert_cmpmem(got->data, got->len, expected, size);
    g_assert_true(terminal_pair_is_silent(pair));
}

static void test_script_sends_only_where_it_says(void)
{
    g_autoptr(DwDocument) ring = draw(32, 32, RING);
    g_autoptr(GByteArray) expected = classic_bytes(dw_document_cel(ring, 0, 0), 2);

    g_byte_array_append(expected, (uint8_t[]){3, 4, 1}, 3);
    put_file("s.dws", RING "SENDATA\nDISPLAY BLINK\nCLS\nDISPLAY SHIFT\nDISPLAY NODISPLAY", -1);
    expect_bytes("\"$CLI\" run s.dws --port port --protocol classic", expected->data,
                 expected->len);
    expect_bytes("\"$CLI\" run ring.dws --port port", NULL, 0);
    expect_bytes("! printf 'SENDDATA\\nOOPS' | \"$CLI\" run - --port port", NULL, 0);
}

static void test_auto_falls_back_to_classic(void)
{
    g_autoptr(DwDocument) ring = draw(32, 32, RING);
    g_autoptr(GByteArray) expected = classic_bytes(dw_document_cel(ring, 0, 0), 2);
    g_autoptr(TerminalPair) pair = terminal_pair_new("port");
    uint8_t byte = 0xFF;

    expect_refusal("send ring.dws --port port", 0, "delivery is unconfirmed");
    while (byte != 0) {
        g_autoptr(GByteArray) next = terminal_pair_read(pair, 1);
        byte = next->data[0];
        g_assert_true(byte == 0 || byte > 4);
    }
    g_autoptr(GByteArray) rest = terminal_pair_read(pair, 513);
    g_assert_cmpmem(rest->data, 513, expected->data + 1, 513);
    expect_refusal("send ring.dws --size 16x16 --port port", 1, "adalight or tpm2");
}

/* A matrix gets its first frame twice. */
static void expect_first_frame(const char *command, const uint8_t *frame, guint size)
{
    g_autoptr(GByteArray) twice = g_byte_array_append(g_byte_array_new(), frame, size);

    g_byte_array_append(twice, frame, size);
    expect_bytes(command, twice->data, twice->len);
}

static void test_matrices(void)
{
    static const char *const wirings[][2] = {
        {"", "123456"},
        {"--serpentine", "123654"},
        {"--order columns", "142536"},
        {"--corner top-right", "321654"},
        {"--corner bottom-left --serpentine", "456321"},
        {"--corner bottom-right --order columns --serpentine", "632541"},
    };

    put_file("m.grid", "123\n456\n", -1);
    for (size_t i = 0; i < G_N_ELEMENTS(wirings); i++) {
        g_autofree char *command = g_strconcat(
            "\"$CLI\" send m.grid --port port --protocol adalight ", wirings[i][0], NULL);
        uint8_t expected[6 + 18] = {'A', 'd', 'a', 0, 5, 0x50};
        for (int led = 0; led < 6; led++) {
            expected[6 + 3 * led] = (uint8_t)((wirings[i][1][led] - '0') / 4 * 85);
            expected[7 + 3 * led] = (uint8_t)((wirings[i][1][led] - '0') % 4 * 85);
        }
        expect_first_frame(command, expected, sizeof expected);
    }

    put_file("m.grid", "fc\n", -1);
    expect_first_frame("\"$CLI\" send m.grid --port port --protocol tpm2 --brightness 20",
                       (uint8_t[]){0xC9, 0xDA, 0, 6, 51, 51, 0, 51, 0, 0, 0x36}, 11);
}

static void test_matrix_frames_keep_coming(void)
{
    g_autoptr(TerminalPair) pair = terminal_pair_new("port");
    g_autoptr(GSubprocess) process =
        cli_start("send ring.dws --size 20x20 --port port --protocol adalight --forever");

    for (int i = 0; i < 3; i++) {
        g_autoptr(GByteArray) frame = terminal_pair_read(pair, 6 + 1200);
        g_assert_cmpmem(frame->data, 6, "Ada\x01\x8F\xDB", 6);
    }
    g_subprocess_send_signal(process, SIGINT);
    g_auto(Outcome) outcome = process_finish(process, NULL);
    g_assert_cmpint(outcome.status, ==, 0);
    expect_refusal("send ring.dws --size 200x200 --port port --protocol tpm2", 1,
                   "at most 21845 LEDs");
}

static void test_simulate(void)
{
    g_autoptr(GSubprocess) simulator = cli_start("simulate panel -o leds.grid");
    g_autofree char *path = process_read_line(simulator, false);

    g_setenv("PORT", path, TRUE);
    expect_output("\"$CLI\" ports --probe --port $PORT | cut -f3",
                  "panel, 32×32, 6144 bytes of memory, link version 1, up to 57600 baud\n");
    for (int classic = 0; classic < 2; classic++) {
        g_setenv("PROTOCOL", classic ? "classic" : "auto", TRUE);
        expect_output("echo \"OUTTEXT 0,0,$PROTOCOL\" > p.dws; \"$CLI\" send p.dws --port $PORT "
                      "--protocol $PROTOCOL 2>&1 && \"$CLI\" convert p.dws p.grid && "
                      "timeout 20 sh -c 'until cmp -s p.grid leds.grid; do sleep 0.05; done'",
                      "");
    }
    g_subprocess_send_signal(simulator, SIGTERM);
    g_auto(Outcome) outcome = process_finish(simulator, NULL);
    g_assert_cmpint(outcome.status, ==, 0);
}

static void test_missing_port(void)
{
    expect_refusal("send ring.dws --port absent", 1, "absent: cannot open the port (No such file");
    expect_refusal("send ring.dws --port ring.dws", 1, "not a serial port");
}

static char *denial(const char *path)
{
    g_autoptr(GError) error = NULL;
    uid_t user = geteuid();
    gid_t group = getegid();

    g_assert_cmpint(setegid(user == 0 ? NOBODY : group), ==, 0);
    g_assert_cmpint(seteuid(user == 0 ? NOBODY : user), ==, 0);
    g_assert_null(dw_serial_open(path, NULL, &error));
    g_assert_cmpint(seteuid(user), ==, 0);
    g_assert_cmpint(setegid(group), ==, 0);
    assert_contains(error->message, "permission");
    return g_strdup(error->message);
}

/* Joining a group is advised only where it helps, and never root's. Only root can try them all. */
static void test_no_permission(void)
{
    static const struct {
        const char *group;
        mode_t mode;
        const char *advice;
    } cases[] = {{NULL, 0, "udev rule"},
                 {"dialout", 0660, "sudo adduser $USER dialout"},
                 {"dialout", 0600, "udev rule"},
                 {"root", 0660, "udev rule"}};
    g_autoptr(TerminalPair) pair = terminal_pair_new(NULL);

    if (geteuid() == 0)
        g_assert_cmpint(setgroups(0, NULL), ==, 0);
    for (size_t i = 0; i < (geteuid() == 0 ? G_N_ELEMENTS(cases) : 1); i++) {
        if (cases[i].group)
            g_assert_cmpint(chown(pair->path, 0, getgrnam(cases[i].group)->gr_gid), ==, 0);
        chmod(pair->path, cases[i].mode);

        g_autofree char *message = denial(pair->path);
        assert_contains(message, cases[i].advice);
    }
}

static void test_busy_port(void)
{
    g_autoptr(TerminalPair) pair = terminal_pair_new("port");
    DwPort *first = dw_serial_open("port", NULL, NULL);
    int other = open("port", O_RDWR | O_NOCTTY | O_CLOEXEC);
    struct termios settings;
    uint8_t byte;

    g_assert_true(dw_port_set_baud(first, 19200, NULL));
    dw_port_write(pair->far_end, (const uint8_t *)"x", 1, NULL);
    expect_refusal("send ring.dws --port port", 1, "busy");
    g_assert_true(terminal_pair_is_silent(pair));
    g_assert_cmpint(dw_port_read(first, &byte, 1, dw_port_now(first) + DW_MS(5000), NULL), ==, 1);
    tcgetattr(other, &settings);
    g_assert_cmpuint(cfgetospeed(&settings), ==, B19200);
    dw_port_free(first);

    ioctl(other, TIOCEXCL);
    expect_refusal("send ring.dws --port port", 1, "busy");
    close(other);
}

static void test_board_that_boots_slowly(void)
{
    g_autoptr(DwVirtualBoard) board = dw_virtual_board_new(&dw_virtual_panel);
    g_autoptr(DwDocument) ring = draw(32, 32, RING);
    g_autoptr(TerminalPair) pair = terminal_pair_new("port");
    g_autoptr(GSubprocess) process = cli_start("send ring.dws --port port");
    const char *rubbish = "\x05\xFF boot 1.0\r\n\x06\x07\x05\x01";

    g_byte_array_unref(terminal_pair_read(pair, 1));
    dw_port_wait_until(pair->far_end, g_get_monotonic_time() + DW_MS(2000), NULL);
    dw_port_write(pair->far_end, (const uint8_t *)rubbish, strlen(rubbish), NULL);
    terminal_pair_serve(pair, board);

    g_auto(Outcome) outcome = process_finish(process, NULL);
    g_assert_cmpstr(outcome.err, ==, "");
    g_assert_cmpint(outcome.status, ==, 0);
    wait_until(shows(board, ring));
}

static long processor_ticks(GSubprocess *process)
{
    g_autofree char *command = g_strdup_printf("awk '{print $14 + $15}' /proc/%s/stat",
                                               g_subprocess_get_identifier(process));
    g_auto(Outcome) outcome = shell_run(command);

    return (long)g_ascii_strtoll(outcome.out, NULL, 10);
}

static void test_cable_pulled_halfway(void)
{
    g_autoptr(DwVirtualBoard) board = dw_virtual_board_new(&dw_virtual_panel);
    g_autoptr(DwDocument) ring = draw(32, 32, RING);
    g_autoptr(TerminalPair) pair = terminal_pair_new("port");
    g_autoptr(GSubprocess) process =
        cli_start("send ring.dws --port port --protocol classic --reconnect 60000");

    g_byte_array_unref(terminal_pair_read(pair, 200));
    g_clear_pointer(&pair, terminal_pair_free);
    g_autofree char *message = process_read_line(process, true);
    assert_contains(message, "port: the port was disconnected");

    /* A program that spins would use 100 ticks of processor time in this second. */
    long before = processor_ticks(process);
    g_usleep(G_USEC_PER_SEC);
    g_assert_cmpint(processor_ticks(process) - before, <, 20);

    pair = terminal_pair_new("port");
    terminal_pair_serve(pair, board);
    g_auto(Outcome) outcome = process_finish(process, NULL);
    g_assert_cmpint(outcome.status, ==, 0);
    wait_until(shows(board, ring));
}

static void configure(DwSender *sender, const char *port, DwProtocol protocol)
{
    g_autoptr(DwEndpoint) endpoint = dw_endpoint_new(port, NULL);
    DwSign sign = dw_sign_new(DW_SIGN_ANY);

    sign.protocol = protocol;
    dw_sender_configure(sender, &sign, endpoint, 0);
}

static void post(DwSender *sender, const DwDocument *document)
{
    g_autoptr(DwContent) content = dw_content_new_for_frames(document, NULL);

    dw_sender_send(sender, content);
}

static void test_sender_restores_the_picture(void)
{
    g_autoptr(DwVirtualBoard) board = dw_virtual_board_new(&dw_virtual_panel);
    g_autoptr(DwDocument) ring = draw(32, 32, RING);
    g_autoptr(TerminalPair) pair = terminal_pair_new("port");
    g_autoptr(DwSender) sender = dw_sender_new();
    const DwSenderState *state = dw_sender_state(sender);

    terminal_pair_serve(pair, board);
    configure(sender, "port", DW_PROTOCOL_AUTO);
    post(sender, ring);
    wait_until(state->phase == DW_SENDER_DELIVERED && shows(board, ring));
    g_assert_true(state->is_confirmed);

    g_clear_pointer(&pair, terminal_pair_free);
    wait_until(state->phase == DW_SENDER_RETRYING);
    dw_virtual_board_reset(board);
    g_assert_false(shows(board, ring));
    pair = terminal_pair_new("port");
    terminal_pair_serve(pair, board);
    wait_until(state->phase == DW_SENDER_DELIVERED && shows(board, ring));
}

static void test_newest_frame_wins(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(TerminalPair) pair = terminal_pair_new("port");
    g_autoptr(DwSender) sender = dw_sender_new();
    g_autoptr(GByteArray) newest = NULL;

    configure(sender, "port", DW_PROTOCOL_CLASSIC);
    for (int i = 0; i < 50; i++) {
        g_autoptr(DwDocument) document = noise_document(random, 1);
        post(sender, document);
        if (i == 0)
            g_byte_array_unref(terminal_pair_read(pair, 1));
        if (i == 49)
            newest = classic_bytes(dw_document_cel(document, 0, 0), 2);
    }
    g_byte_array_unref(terminal_pair_read(pair, 513));
    g_autoptr(GByteArray) second = terminal_pair_read(pair, 514);
    g_assert_cmpmem(second->data, second->len, newest->data, newest->len);
    g_assert_true(terminal_pair_is_silent(pair));
}

static void test_forever_waits_for_an_absent_port(void)
{
    g_autoptr(DwVirtualBoard) board = dw_virtual_board_new(&dw_virtual_panel);
    g_autoptr(DwDocument) ring = draw(32, 32, RING);

    for (int appears = 0; appears < 2; appears++) {
        g_autoptr(GSubprocess) process = cli_start("send ring.dws --port late --forever");
        g_autofree char *message = process_read_line(process, true);
        g_autoptr(TerminalPair) pair = appears ? terminal_pair_new("late") : NULL;

        assert_contains(message, "Waiting for it");
        if (appears) {
            terminal_pair_serve(pair, board);
            g_autofree char *next = process_read_line(process, true);
            assert_contains(next, "late: connected");
            wait_until(shows(board, ring));
        }
        g_subprocess_send_signal(process, SIGINT);

        /* Giving up before anything has arrived is no success. */
        g_auto(Outcome) outcome = process_finish(process, NULL);
        g_assert_cmpint(outcome.status, ==, !appears);
    }
}

static void test_trace(void)
{
    g_autoptr(DwDocument) ring = draw(32, 32, RING);
    g_autoptr(GByteArray) expected = classic_bytes(dw_document_cel(ring, 0, 0), 2);
    g_autoptr(GString) hex = g_string_new(NULL);

    for (guint i = 0; i < expected->len; i++)
        g_string_append_printf(hex, "%02x", expected->data[i]);
    expect_output("\"$CLI\" send ring.dws --protocol classic --port virtual:panel,fast --trace "
                  "2>trace; sed -n 's/.* > //p' trace | tr -d ' \\n'",
                  hex->str);
    /* One byte at 9600 baud, and then the 300 ms for which an original board may be deaf. */
    expect_output("grep ' > ' trace | head -n 2 | awk '{print $1}'", "0.000000\n0.301042\n");
    expect_output("\"$CLI\" send ring.dws --port virtual:panel,fast --trace 2>&1 |"
                  "sed -nE 's/.* # (request|reply) [0-9]+: ([A-Z]+).*/\\2/p' | xargs",
                  "HELLO OK OPEN OK PING OK BEGIN OK PATCH OK COMMIT OK CLOSE OK\n");
}

static DwPort *count_opening(gpointer count, const char *name, GCancellable *cancellable,
                             GError **error)
{
    g_atomic_int_inc((int *)count);
    return dw_serial_open("port", cancellable, error);
}

static void test_brightness_keeps_the_port_open(void)
{
    g_autoptr(DwDocument) dot = draw(1, 1, "SETCOLOR 12\nPUTPIXEL 0,0");
    g_autoptr(TerminalPair) pair = terminal_pair_new("port");
    g_autoptr(DwSender) sender = dw_sender_new();
    int openings = 0;

    static const DwPortScheme counted = {"port", .open = count_opening};
    g_autoptr(DwEndpoint) endpoint = dw_endpoint_new_for(&counted, "port", &openings);
    DwSign sign = dw_sign_new(DW_SIGN_MATRIX);

    dw_sender_configure(sender, &sign, endpoint, 0);
    sign.brightness_percent = 20;
    post(sender, dot);
    for (int red = 255, frames = 0; red != 51; frames++) {
        g_autoptr(GByteArray) frame = terminal_pair_read(pair, 9);

        g_assert_cmpint(frames, <, 10);
        red = frame->data[6];
        if (frames == 0)
            dw_sender_set_sign(sender, &sign);
    }
    g_assert_cmpint(g_atomic_int_get(&openings), ==, 1);
}

static void test_mode_drops_no_request(void)
{
    g_autoptr(DwDocument) ring = draw(32, 32, RING);
    g_autoptr(DwDocument) upwards = draw(32, 32, "DISPLAY SHIFT UP");
    g_autoptr(GByteArray) expected = classic_bytes(dw_document_cel(ring, 0, 0), 2);
    g_autoptr(DwRequestBatch) batch = dw_request_batch_new(&dw_link_bench);
    g_autoptr(TerminalPair) pair = terminal_pair_new("port");
    g_autoptr(DwSender) sender = dw_sender_new();
    const DwSenderState *state = dw_sender_state(sender);

    /* The second picture waits behind the first, and the classic protocol refuses the mode. */
    configure(sender, "port", DW_PROTOCOL_CLASSIC);
    post(sender, ring);
    g_byte_array_unref(terminal_pair_read(pair, 1));
    post(sender, ring);
    dw_sender_set_display_mode(sender, &upwards->display_mode);
    g_byte_array_unref(terminal_pair_read(pair, 513));
    g_autoptr(GByteArray) second = terminal_pair_read(pair, 514);
    g_assert_cmpmem(second->data, second->len, expected->data, expected->len);
    wait_until(state->phase == DW_SENDER_FAILED);
    g_assert_true(dw_document_equal(dw_content_document(state->shown), ring));

    configure(sender, "virtual:bench", DW_PROTOCOL_AUTO);
    dw_sender_send_batch(sender, batch);
    dw_sender_set_display_mode(sender, &upwards->display_mode);
    wait_until(state->phase == DW_SENDER_DELIVERED);
    g_assert_cmpstr(state->board, ==, "bench");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    put_file("ring.dws", RING, -1);
    g_test_add_func("/serial/script-sends-only-where-it-says",
                    test_script_sends_only_where_it_says);
    g_test_add_func("/serial/auto-falls-back-to-classic", test_auto_falls_back_to_classic);
    g_test_add_func("/serial/matrices", test_matrices);
    g_test_add_func("/serial/matrix-frames-keep-coming", test_matrix_frames_keep_coming);
    g_test_add_func("/serial/simulate", test_simulate);
    g_test_add_func("/serial/missing-port", test_missing_port);
    g_test_add_func("/serial/no-permission", test_no_permission);
    g_test_add_func("/serial/busy-port", test_busy_port);
    g_test_add_func("/serial/board-that-boots-slowly", test_board_that_boots_slowly);
    g_test_add_func("/serial/cable-pulled-halfway", test_cable_pulled_halfway);
    g_test_add_func("/serial/sender-restores-the-picture", test_sender_restores_the_picture);
    g_test_add_func("/serial/newest-frame-wins", test_newest_frame_wins);
    g_test_add_func("/serial/forever-waits-for-an-absent-port",
                    test_forever_waits_for_an_absent_port);
    g_test_add_func("/serial/trace", test_trace);
    g_test_add_func("/serial/brightness-keeps-the-port-open", test_brightness_keeps_the_port_open);
    g_test_add_func("/serial/mode-drops-no-request", test_mode_drops_no_request);
    return test_run();
}
