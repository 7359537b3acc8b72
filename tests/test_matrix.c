/* Adalight and TPM2, against receivers that behave as an Arduino sketch and WLED do. */
#include "support/matrix_receiver.h"
#include "support/support.h"

#define FRAMES 20

static void send_image(DwDevice *device, DwImage *image)
{
    g_autoptr(DwDocument) document = dw_document_new_for_image(image, DW_COLOURS_RED_GREEN);
    g_autoptr(GError) error = NULL;

    send_frames(device, document, &error);
    g_assert_no_error(error);
}

static void expect_last_shown(const MatrixReceiver *receiver, const DwImage *image)
{
    size_t size;

    g_assert_cmpuint(receiver->shown->len, >, 0);
    const uint8_t *leds = g_bytes_get_data(receiver->shown->pdata[receiver->shown->len - 1], &size);
    g_assert_cmpuint(size, >=, 3 * dw_image_area(image));
    for (size_t i = 0; i < size / 3; i++) {
        int level = i < dw_image_area(image) ? level_of(image->dots[i]) : 0;
        uint8_t expected[] = {level / 4 * 85, level % 4 * 85, 0};
        g_assert_cmpmem(leds + 3 * i, 3, expected, 3);
    }
}

static void test_sketch_shows_every_frame(void)
{
    static const int sizes[][2] = {{1, 1}, {16, 16}, {32, 8}, {64, 32}};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);

    for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++) {
        g_auto(MatrixReceiver) sketch = {.boot_ms = 1000, .slowness = 0.02};
        g_autoptr(DwDevice) device = matrix_receiver_attach(&sketch, DW_PROTOCOL_ADALIGHT);

        for (int frame = 0; frame < FRAMES; frame++) {
            g_autoptr(DwImage) image = noise(random, sizes[i][0], sizes[i][1]);
            send_image(device, image);
            expect_last_shown(&sketch, image);
        }
        g_assert_cmpuint(sketch.shown->len, ==, FRAMES + 1);
    }
}

static void test_starts_at_the_greeting(void)
{
    static const MatrixReceiver cases[] = {{.boot_ms = 3500, .greets = true},
                                           {.boot_ms = 600, .greets = true},
                                           {true, .greets = true, .boot_ms = 900},
                                           {.boot_ms = 3500}};
    g_autoptr(DwDocument) ring = draw(8, 8, "CIRCLE 3,3,3");

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(MatrixReceiver) receiver = cases[i];
        g_autoptr(DwDevice) device = matrix_receiver_attach(&receiver, DW_PROTOCOL_ADALIGHT);

        send_image(device, dw_document_cel(ring, 0, 0));
        expect_last_shown(&receiver, dw_document_cel(ring, 0, 0));
        g_assert_cmpint(receiver.first_byte_at, <=, DW_MS(receiver.boot_ms + 100));
    }
}

/* Every remainder of the length's high byte, the step between each, and the sizes that were seen to
 * fail. */
static void test_wled_shows_the_first_frame_whole(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);

    for (int i = 0; i < 2 * 256 * 3; i++) {
        g_auto(MatrixReceiver) wled = {.is_wled = true};
        g_autoptr(DwDevice) device =
            matrix_receiver_attach(&wled, i % 2 ? DW_PROTOCOL_TPM2 : DW_PROTOCOL_ADALIGHT);
        g_autoptr(DwImage) image = noise(random, i / 2 % 256 + 1, (int[]){1, 3, 14}[i / 512]);

        send_image(device, image);
        expect_last_shown(&wled, image);
    }
}

/* At 70 %, full red is 0xB3, which as a command sets WLED to 500,000 baud. */
static void test_wled_keeps_its_baud_rate(void)
{
    static const int sizes[][2] = {{10, 10}, {16, 8}, {50, 14}, {16, 16}};

    for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++) {
        g_auto(MatrixReceiver) wled = {.is_wled = true};
        g_autoptr(DwDevice) device = matrix_receiver_attach(&wled, DW_PROTOCOL_TPM2);
        g_autoptr(DwDocument) red = draw(sizes[i][0], sizes[i][1], "SETCOLOR 12\nBAR 0,0,99,99");

        DwSign dimmed = dw_sign_new(DW_SIGN_ANY);
        dimmed.protocol = DW_PROTOCOL_TPM2;
        dimmed.brightness_percent = 70;
        dw_device_set_sign(device, &dimmed);
        send_image(device, dw_document_cel(red, 0, 0));
        g_assert_cmphex(*(const uint8_t *)g_bytes_get_data(wled.shown->pdata[1], NULL), ==, 0xB3);
        g_assert_false(wled.has_changed_baud);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/matrix/sketch-shows-every-frame", test_sketch_shows_every_frame);
    g_test_add_func("/matrix/starts-at-the-greeting", test_starts_at_the_greeting);
    g_test_add_func("/matrix/wled-shows-the-first-frame-whole",
                    test_wled_shows_the_first_frame_whole);
    g_test_add_func("/matrix/wled-keeps-its-baud-rate", test_wled_keeps_its_baud_rate);
    return test_run();
}
