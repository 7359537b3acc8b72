/* camera.hex as shipped, in ucsim, against the real viewfinder. Times are simulated. */
#include "capture/viewfinder.h"
#include "support/fields.h"
#include "support/support.h"
#include "support/ucsim.h"
#include "support/vcd.h"
#include "virtual/virtual_port.h"

#define CRYSTAL 22118400

static const FieldRecipe leaning = {.line = 264, .sync = 12, .jitter = 2, .lead = 100, .noise = 2};

typedef struct {
    Ucsim *sim;
    DwLinkClient client;
    DwViewfinder finder;
    int64_t began;
    DwShot *first_picture;
    int64_t first_picture_us;
} Rig;

static void note_first_picture(const DwShot *picture, double done, gpointer data)
{
    Rig *rig = data;

    if (rig->first_picture)
        return;
    rig->first_picture = dw_shot_copy(picture);
    rig->first_picture_us = ucsim_now(rig->sim) - rig->began;
}

/* The clock runs from the first byte of the greeting. */
static void rig_start(Rig *rig, const uint8_t *field)
{
    g_autoptr(GError) error = NULL;

    *rig = (Rig){ucsim_start_hex("firmware/camera.hex", CRYSTAL),
                 .finder = {&rig->client, .on_progress = note_first_picture, .progress_data = rig}};
    ucsim_fill_ram(rig->sim, field);
    rig->client.port = ucsim_port(rig->sim);
    rig->began = ucsim_now(rig->sim);
    dw_link_connect_to(&rig->client, &dw_link_camera, &error);
    g_assert_no_error(error);
    g_assert_cmpint(rig->client.port->baud, ==, 115200);
}

static void rig_stop(Rig *rig)
{
    g_assert_cmpint(ucsim_highest_stack_pointer(rig->sim), <, 128);
    dw_viewfinder_clear(&rig->finder);
    dw_shot_set(&rig->first_picture, NULL);
    dw_port_free(rig->client.port);
    ucsim_stop(rig->sim);
}

/* `seconds` is the time since the last frame. */
static DwShot *take(Rig *rig, double *seconds)
{
    g_autoptr(GError) error = NULL;
    DwShot *shot;

    dw_viewfinder_take(&rig->finder, &shot, &error);
    g_assert_no_error(error);
    *seconds = (double)(ucsim_now(rig->sim) - rig->began) / 1e6;
    rig->began = ucsim_now(rig->sim);
    return shot;
}

static void test_speed(gconstpointer name)
{
    g_autoptr(DwShot) picture = name ? sample_shot(name) : textured_shot();
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    double whole_s;
    double quiet_s = 0;
    Rig rig;

    if (!picture)
        return;

    g_autofree Field *field = field_new(picture, leaning, random);
    rig_start(&rig, field->samples);
    g_autoptr(DwShot) whole = take(&rig, &whole_s);
    for (int i = 0; i < 4; i++) {
        FieldRecipe moved = leaning;
        double seconds;
        moved.lead = 20 + 50 * i;

        g_autofree Field *next = field_new(picture, moved, random);
        ucsim_fill_ram(rig.sim, next->samples);
        g_autoptr(DwShot) update = take(&rig, &seconds);
        quiet_s += seconds / 4;
    }

    g_test_message(
        "%s: first picture %.3f s at %.1f dB; whole frame %.2f s at %.1f dB; %.2f updates a second",
        name ? (const char *)name : "texture", (double)rig.first_picture_us / 1e6,
        psnr(rig.first_picture, &field->truth), whole_s, psnr(whole, &field->truth), 1 / quiet_s);
    /* Simulated time is exact, so these are the figures of docs/performance.md, before rounding. */
    g_assert_cmpint(rig.first_picture_us, <, 235000);
    /* A leaning picture would come to about 10 dB. */
    g_assert_cmpfloat(psnr(rig.first_picture, &field->truth), >=, 20);
    g_assert_cmpfloat(whole_s, <, 2.15);
    g_assert_cmpfloat(psnr(whole, &field->truth), >=, 37);
    g_assert_cmpfloat(1 / quiet_s, >=, 3.55);
    rig_stop(&rig);
}

/* An FTDI adapter holds a reply for 1 ms once we have asked for low latency, and else for 16. */
static void test_latency(void)
{
    g_autoptr(DwShot) picture = textured_shot();
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autofree Field *field = field_new(picture, leaning, random);

    for (int ms = 1; ms <= 16; ms += 15) {
        double seconds;
        Rig rig;

        rig_start(&rig, field->samples);
        ucsim_set_latency(rig.sim, ms);
        g_autoptr(DwShot) shot = take(&rig, &seconds);
        g_test_message("With a latency of %d ms, a whole frame takes %.2f s", ms, seconds);
        g_assert_cmpfloat(seconds, <, ms == 1 ? 1.745 : 2.105);
        rig_stop(&rig);
    }
}

static void test_exact(void)
{
    g_autoptr(DwShot) picture = textured_shot();
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    g_autofree Field *field = field_new(picture, leaning, random);
    double seconds;
    Rig rig;

    rig_start(&rig, field->samples);
    rig.finder.is_exact = true;
    g_autoptr(DwShot) shot = take(&rig, &seconds);
    g_test_message("An exact frame takes %.2f s", seconds);
    g_assert_cmpfloat(seconds, <, 6.75);
    g_assert_cmpmem(shot->rows, DW_SHOT_AREA, field->truth.rows, DW_SHOT_AREA);
    rig_stop(&rig);
}

static void ask_both(DwLinkClient *chip, DwLinkClient *model, int command, int argument,
                     const uint8_t *payload, size_t size)
{
    bool accepted = dw_link_read(chip, command, argument, payload, size, DW_MAX_REPLY, NULL);

    g_assert_cmpint(dw_link_read(model, command, argument, payload, size, DW_MAX_REPLY, NULL), ==,
                    accepted);
    g_assert_cmpmem(chip->reply.body + 1, chip->reply.size - 1, model->reply.body + 1,
                    model->reply.size - 1);
}

/* The chip's assembly against the portable C, on samples that reach every code and both rails. */
static void test_same_as_portable(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    g_autoptr(DwShot) picture = dw_shot_new();
    Rig rig;

    for (int i = 0, grey = 128; i < DW_SHOT_AREA; i++) {
        int most = 1 << i / 256 % 9;
        grey += g_rand_int_range(random, -most, most + 1);
        picture->rows[i / 256][i % 256] = grey = CLAMP(grey, 0, 255);
    }
    rig_start(&rig, (const uint8_t *)picture->rows);

    put_file("noise.bin", (const char *)picture->rows, FIELD_BYTES);
    g_autoptr(DwEndpoint) endpoint = dw_endpoint_new("virtual:camera,source=.", NULL);
    DwVirtualBoard *board = dw_virtual_board_at(endpoint);
    g_autoptr(DwPort) port = dw_virtual_port_new(board, "model", false, NULL);
    DwLinkClient model = {.port = port};
    g_assert_true(dw_link_connect_to(&model, &dw_link_camera, NULL) &&
                  dw_camera_grab(&model, NULL));
    for (int i = 0; i < 120; i++) {
        uint8_t payload[CAMERA_PAYLOAD_BYTES];
        for (size_t at = 0; at < sizeof payload; at++)
            payload[at] = g_rand_int(random);
        payload[CAMERA_ROWS_STRIDE] %= i % 2 ? 3 : 255;
        ask_both(&rig.client, &model, CAMERA_ROWS, i % 34 + (i > 100 ? 220 : 0), payload,
                 CAMERA_ROWS_NUDGES + (i == 9       ? 16
                                       : i % 34 < 9 ? 1
                                                    : i % 3));
        ask_both(&rig.client, &model, CAMERA_RUNS + (i == 7 ? 9 : 0), i % 9, payload,
                 CAMERA_RUNS_SIZE + (i == 5));
    }
    rig_stop(&rig);
}

static void test_grab_pins(void)
{
    g_autofree uint8_t *field = g_malloc0(FIELD_BYTES);
    Rig rig;

    rig_start(&rig, field);
    ucsim_tell(rig.sim, "set mem sfr 0x90 0x4e");
    g_assert_true(dw_camera_grab(&rig.client, NULL));
    g_assert_true(dw_camera_grab(&rig.client, NULL));
    rig_stop(&rig);

    g_autoptr(GArray) changes = vcd_read("pins.vcd", VCD_P1);
    const VcdChange *last = &g_array_index(changes, VcdChange, changes->len - 4);
    for (int i = 0; i < 4; i += 2) {
        g_assert_cmphex(last[i].value, ==, 0x40 | 0x10);
        g_assert_cmphex(last[i + 1].value, ==, 0x40 | 0x0E);
        g_assert_cmpfloat(last[i + 1].us - last[i].us, >=, 45000);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    if (ucsim_is_absent())
        return ucsim_skip_all();
    g_test_add_data_func("/camera-firmware/speed/texture", NULL, test_speed);
    g_test_add_data_func("/camera-firmware/speed/camera", "camera.png", test_speed);
    g_test_add_data_func("/camera-firmware/speed/chelsea", "chelsea.png", test_speed);
    g_test_add_data_func("/camera-firmware/speed/walk-in", "walk-in/10.png", test_speed);
    g_test_add_func("/camera-firmware/latency", test_latency);
    g_test_add_func("/camera-firmware/exact", test_exact);
    g_test_add_func("/camera-firmware/same-as-portable", test_same_as_portable);
    g_test_add_func("/camera-firmware/grab-pins", test_grab_pins);
    return test_run();
}
