/* The link and the panel's driver, against the firmware's portable code in simulated time. */
#include "animation/playback.h"
#include "link/client.h"
#include "panel/panel_protocol.h"
#include "support/classic_bytes.h"
#include "support/faulty_line.h"
#include "support/support.h"

static void expect_picture(FaultyLine *line, const DwDocument *document)
{
    g_autoptr(DwImage) shown = faulty_line_look(line, 40);

    assert_same_image(shown, dw_document_cel(document, 0, 0));
}

static int bytes_to_send(FaultyLine *line, DwDevice *device, const DwDocument *document)
{
    g_autoptr(GError) error = NULL;
    int before = line->counts[TO_BOARD];

    send_frames(device, document, &error);
    g_assert_no_error(error);
    return line->counts[TO_BOARD] - before;
}

static void test_crc(void)
{
    g_autoptr(GByteArray) wire = g_byte_array_new();

    /* 0xD64E is the published check value of CRC-16/GENIBUS. */
    dw_frame_encode(wire, (const uint8_t *)"123456789", 9);
    g_assert_cmpuint(wire->len, ==, 13);
    g_assert_cmphex(wire->data[10] ^ 0x68, ==, 0xD6);
    g_assert_cmphex(wire->data[11] ^ 0x68, ==, 0x4E);
}

static void test_frames_hold_no_classic_command(void)
{
    for (int value = 0; value < 65536; value++) {
        g_autoptr(GByteArray) wire = g_byte_array_new();
        uint8_t body[] = {(uint8_t)(value >> 8), (uint8_t)value};
        DwFrameDecoder decoder = {0};

        dw_frame_encode(wire, body, sizeof body);
        for (guint i = 0; i < wire->len; i++) {
            g_assert_cmpint(wire->data[i], >, 4);
            g_assert_true(dw_frame_decode(&decoder, wire->data[i]) == (i == wire->len - 1));
        }
        g_assert_cmpmem(decoder.body, decoder.size, body, sizeof body);
    }
}

static void test_only_changes_are_sent(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(FaultyLine) line = faulty_line_new();
    g_autoptr(DwDevice) device = faulty_line_device(line, DW_PROTOCOL_AUTO);
    g_autoptr(DwDocument) picture = noise_document(random, 1);
    g_autoptr(DwDocument) animation = noise_document(random, 12);

    g_assert_cmpint(bytes_to_send(line, device, picture), >, 512);
    flip_level(&DW_DOT(dw_document_edit_cel(picture, 0, 0), 31, 31), 1);
    g_assert_cmpint(bytes_to_send(line, device, picture), <, 16);
    expect_picture(line, picture);

    g_assert_cmpint(bytes_to_send(line, device, animation), >, 12 * 512);
    flip_level(&DW_DOT(dw_document_edit_cel(animation, 0, 0), 0, 0), 1);
    g_assert_cmpint(bytes_to_send(line, device, animation), <, 80);
    expect_picture(line, animation);
}

static DwDocument *random_edit(GRand *random, const DwDocument *document)
{
    DwDocument *edited = dw_document_new_empty(32, 32);
    int count = g_rand_boolean(random) ? 1 : g_rand_int_range(random, 1, 13);

    for (int i = 0; i < count; i++) {
        g_autoptr(DwImage) image =
            dw_image_copy(dw_document_cel(document, i % dw_document_frame_count(document), 0));
        for (int blots = g_rand_int_range(random, 0, 4); blots > 0; blots--) {
            g_autoptr(DwImage) blot =
                noise(random, g_rand_int_range(random, 1, 40), g_rand_int_range(random, 1, 40));
            if (g_rand_boolean(random))
                for (size_t dot = 0; dot < dw_image_area(blot); dot++)
                    blot->dots[dot] = blot->dots[0];
            dw_image_overlay(image, blot, g_rand_int_range(random, -9, 32),
                             g_rand_int_range(random, -9, 32));
        }
        dw_document_append(edited, image, 10 * g_rand_int_range(random, 2, 9), NULL);
    }
    /* The same display mode twice would let a single picture keep the beat of the one before. */
    edited->display_mode = (DwDisplayMode){(DwMode)g_rand_int_range(random, 0, DW_MODE_COUNT),
                                           document->display_mode.step_ms % 50 + 10, 70, 30};
    return edited;
}

/* Whatever the board held before, it ends up playing exactly what the preview does. */
static void test_random_edits(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    g_autoptr(FaultyLine) line = faulty_line_new();
    g_autoptr(DwDevice) device = faulty_line_device(line, DW_PROTOCOL_AUTO);
    g_autoptr(DwDocument) document = dw_document_new(32, 32);

    for (int round = 0; round < 400; round++) {
        DwDocument *edited = random_edit(random, document);
        dw_document_free(document);
        document = edited;
        bytes_to_send(line, device, document);

        /* The last reply takes a millisecond, in which a scan may already have begun. */
        bool agrees[2] = {true, true};
        for (int ms = 0; ms < 900; ms += 10) {
            g_autoptr(DwImage) shown = faulty_line_look(line, 10);
            for (int early = 0; early < 2; early++) {
                g_autoptr(DwImage) expected = image_at(document, ms + 10 * early);
                agrees[early] &= dw_image_equal(shown, expected);
            }
        }
        g_assert_true(agrees[0] || agrees[1]);
    }
}

static void test_noisy_line(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    g_autoptr(FaultyLine) line = faulty_line_new();
    g_autoptr(DwDevice) device = faulty_line_device(line, DW_PROTOCOL_AUTO);
    g_autoptr(DwDocument) document = noise_document(random, 12);

    /* No whole picture ever gets through this. */
    line->fault = FAULT_FLIP;
    line->value = 0x10;
    line->position = line->period = 101;
    bytes_to_send(line, device, document);
    expect_picture(line, document);
}

static void test_cable_too_poor_for_speed(void)
{
    g_autoptr(FaultyLine) line = faulty_line_new();
    g_autoptr(DwDevice) device = faulty_line_device(line, DW_PROTOCOL_AUTO);
    g_autoptr(DwDocument) document = draw(32, 32, "CIRCLE 15,15,9");

    line->fastest_baud = 19200;
    bytes_to_send(line, device, document);
    assert_contains(dw_device_status(device).board, "19200");
    expect_picture(line, document);
}

static void test_board_reset_is_mended(void)
{
    g_autoptr(FaultyLine) line = faulty_line_new();
    g_autoptr(DwDevice) device = faulty_line_device(line, DW_PROTOCOL_AUTO);
    g_autoptr(DwDocument) document = draw(32, 32, "CIRCLE 15,15,9");
    g_autoptr(GError) error = NULL;
    int64_t ms = 5000;

    bytes_to_send(line, device, document);
    dw_virtual_board_reset(line->board);
    g_autoptr(DwImage) dark = faulty_line_look(line, 20);
    g_assert_true(dw_image_is_blank(dark));

    g_assert_false(dw_device_play(device, &ms, &error));
    g_assert_true(dw_error_may_pass(error));
    g_assert_true(dw_device_play(device, &ms, NULL));
    expect_picture(line, document);
}

static void test_classic_after_link(void)
{
    g_autoptr(FaultyLine) line = faulty_line_new();
    g_autoptr(DwDocument) first = draw(32, 32, "BAR 0,0,3,3");
    g_autoptr(DwDocument) second = draw(32, 32, "LINE 0,31,31,0");
    g_autoptr(GByteArray) bytes = classic_bytes(dw_document_cel(second, 0, 0), 2);
    g_autoptr(DwDevice) device = faulty_line_device(line, DW_PROTOCOL_AUTO);

    bytes_to_send(line, device, first);
    /* Within a session a classic byte can only be damage. */
    dw_virtual_board_send(line->board, &(uint8_t){CLASSIC_DARK}, 1, 57600);
    expect_picture(line, first);

    dw_device_release(device);
    dw_virtual_board_send(line->board, bytes->data, bytes->len, 9600);
    dw_image_unref(faulty_line_look(line, 600));
    expect_picture(line, second);
}

static void test_streams_what_it_cannot_store(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    g_autoptr(FaultyLine) line = faulty_line_new();
    g_autoptr(DwDevice) device = faulty_line_device(line, DW_PROTOCOL_AUTO);
    g_autoptr(DwDocument) document = noise_document(random, 20);

    for (int i = 0; i < 20; i++)
        dw_document_edit_frame(document, i)->duration_ms = 1000;
    bytes_to_send(line, device, document);
    g_assert_true(dw_device_status(device).is_streaming);
    for (int i = 0; i < 25; i++) {
        int64_t ms = i == 0 ? 400 : 1000;
        g_assert_true(dw_device_play(device, &ms, NULL));
        g_autoptr(DwImage) shown = faulty_line_look(line, 0);
        assert_same_image(shown, dw_document_cel(document, i % 20, 0));
    }
}

/* Under the sanitizers: sound frames with any content leave the firmware's memory intact. */
static void test_nonsense_commands(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    g_autoptr(FaultyLine) line = faulty_line_new();
    g_autoptr(DwPort) port = faulty_line_port(line);
    g_autoptr(DwDocument) document = noise_document(random, 12);
    DwLinkClient client = {.port = port};
    int accepted = 0;

    g_assert_true(dw_link_greet(&client, NULL) && dw_link_open(&client, NULL));
    for (int round = 0; round < 20000; round++) {
        g_autoptr(GError) error = NULL;
        uint8_t payload[PANEL_PICTURE_BYTES];
        size_t size = round % 20 == 0 ? sizeof payload : (size_t)g_rand_int_range(random, 0, 12);
        for (size_t i = 0; i < size; i++)
            payload[i] = (uint8_t)g_rand_int_range(random, g_rand_boolean(random) ? -2 : 0,
                                                   round % 3 ? 2 : 256);
        accepted += dw_link_request(
            &client, (uint8_t)g_rand_int_range(random, PANEL_BEGIN, PANEL_PLAY + 2),
            (uint8_t)g_rand_int_range(random, -1, round % 5 ? 3 : 14), payload, size, &error);
        g_assert_true(!error || error->code == DW_ERROR_UNSUITED);
    }
    g_assert_cmpint(accepted, >, 100);
    dw_link_close(&client);

    g_autoptr(DwDevice) device = faulty_line_device(line, DW_PROTOCOL_AUTO);
    bytes_to_send(line, device, document);
    expect_picture(line, document);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/link/crc", test_crc);
    g_test_add_func("/link/frames-hold-no-classic-command", test_frames_hold_no_classic_command);
    g_test_add_func("/link/only-changes-are-sent", test_only_changes_are_sent);
    g_test_add_func("/link/random-edits", test_random_edits);
    g_test_add_func("/link/noisy-line", test_noisy_line);
    g_test_add_func("/link/cable-too-poor-for-speed", test_cable_too_poor_for_speed);
    g_test_add_func("/link/board-reset-is-mended", test_board_reset_is_mended);
    g_test_add_func("/link/classic-after-link", test_classic_after_link);
    g_test_add_func("/link/streams-what-it-cannot-store", test_streams_what_it_cannot_store);
    g_test_add_func("/link/nonsense-commands", test_nonsense_commands);
    return test_run();
}
