/* The shipped Arduino hex files at their pins, against the real driver. */
#include "arduino/store_image.h"
#include "link/framing.h"
#include "signs/modules.h"
#include "support/arduino_rig.h"
#include "support/support.h"

#define RAW "gamma=1 supply=none"
#define TEXT "MESSAGE \"ยินดีต้อนรับ Welcome to the shop\"\n"
#define SCAN_AT_200_HZ (16000000 / 200)

static void expect_noise_shows(const char *options, const Modules *modules, int colours)
{
    g_auto(Rig) rig = rig_new(options, modules);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(DwImage) image = rig_noise(&rig, random, colours);

    uno_skip_waiting(rig.uno);
    rig_send(&rig, image);
    rig_pass(&rig, 12);
    if (!dw_image_equal(module_pins_look(rig.pins), image))
        g_error("%s shows another picture", options);
}

/* Whether the registers are columns, and whether columns and rows are reversed. */
static const char *const max7219_wirings[][2] = {
    {"fc16", "000"},    {"parola", "010"},    {"icstation", "011"}, {"dr1cr0rr1", "001"},
    {"generic", "110"}, {"dr0cr0rr0", "100"}, {"dr0cr0rr1", "101"}, {"dr0cr1rr1", "111"},
};

static Modules max7219_wired(size_t wiring)
{
    const char *flags = max7219_wirings[wiring][1];

    return (Modules){.has_columns_for_registers = flags[0] == '1',
                     .reverses_columns = flags[1] == '1',
                     .reverses_rows = flags[2] == '1'};
}

static void test_max7219_wirings(void)
{
    static const ModulePlace folded[] = {{2, 1, false}, {1, 1, false}, {0, 1, false},
                                         {0, 0, true},  {1, 0, true},  {2, 0, true}};

    for (size_t i = 0; i < G_N_ELEMENTS(max7219_wirings); i++) {
        Modules modules = max7219_wired(i);
        g_autofree char *longest =
            g_strconcat("kind=max7219 size=128x16 module=", max7219_wirings[i][0], NULL);
        g_autofree char *two_rows = g_strconcat("kind=max7219 size=24x16 tile-corner=bottom-right "
                                                "tile-serpentine=true tile-turned=true module=",
                                                max7219_wirings[i][0], NULL);
        expect_noise_shows(longest, &modules, 0);
        modules.places = folded;
        expect_noise_shows(two_rows, &modules, 0);
    }
    expect_noise_shows("kind=max7219 size=256x8", NULL, 0);
    expect_noise_shows("kind=max7219 size=8x256 module=generic",
                       &(Modules){.has_columns_for_registers = true, .reverses_columns = true}, 0);
}

static void test_max7219_registers(void)
{
    g_auto(Rig) rig = rig_new("kind=max7219 size=32x8", NULL);
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    g_autoptr(DwImage) image = rig_noise(&rig, random, 0);
    ModuleLog *log = module_pins_log(rig.pins);
    uint8_t sound[4][16];
    int64_t wait_us;

    uno_skip_waiting(rig.uno);
    rig_send(&rig, image);
    g_assert_cmpmem(log->registers[3] + 9, 4, "\0\7\7\1", 4);
    rig.sign.brightness_percent = 100;
    dw_device_set_sign(rig.device, &rig.sign);
    g_assert_true(dw_device_poll(rig.device, &wait_us, NULL));
    g_assert_cmpint(log->registers[0][10], ==, 15);

    /* Noise strikes all thirteen, with the computer gone. */
    g_clear_pointer(&rig.device, dw_device_free);
    memcpy(sound, log->registers, sizeof sound);
    for (int i = 0; i < 4 * 16; i++)
        log->registers[i / 16][i % 16] ^= i % 16 == 15 || (i % 16 >= 1 && i % 16 <= 12) ? 0x55 : 0;
    rig_pass(&rig, 1000);
    g_assert_cmpmem(log->registers, sizeof sound, sound, sizeof sound);
}

static void test_p10_wirings(void)
{
    static const ModulePlace folded[] = {{0, 0, false}, {1, 0, false}, {1, 1, true}, {0, 1, true}};
    static const ModulePlace stacked[] = {{0, 1, false}, {0, 0, true}};

    expect_noise_shows("kind=p10 size=32x16", NULL, 0);
    expect_noise_shows("kind=p10 size=256x16 brightness=1", NULL, 0);
    expect_noise_shows(
        "kind=p10 size=64x32 tile-serpentine=true tile-turned=true invert-data=true groups=3021",
        &(Modules){.places = folded, .is_lit_by_one = true, .groups = "3021"}, 0);
    expect_noise_shows("kind=p10-red-green size=64x16 brightness=30", NULL, 0);
    expect_noise_shows("kind=p10-red-green size=32x32 tile-corner=bottom-left tile-turned=true "
                       "invert-data=true invert-enable=true groups=1230",
                       &(Modules){.places = stacked, .is_enabled_by_low = true, .groups = "1230"},
                       0);
}

static void test_ws2812_wirings(void)
{
    static const char *const cases[] = {
        "size=16x16 serpentine=true",
        "size=256x1",
        "size=1x256 corner=bottom-left",
        "size=25x10 order=columns corner=top-right",
        "size=1x1",
        "size=256x4 serpentine=true",
        "size=33x31 order=columns serpentine=true",
        "size=64x16 tiles=8x2 tile-serpentine=true tile-turned=true order=columns serpentine=true",
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *options = g_strconcat("kind=ws2812 " RAW " ", cases[i], NULL);
        DwSign sign = sign_with(options);
        g_autofree int *dots = dw_wiring_chain(&sign.wiring, sign.width, sign.height);
        for (const int *colours = (const int[]){2, 7, 16, 0, -1}; *colours >= 0; colours++)
            if (*colours > 0 || sign.width * sign.height <= 256)
                expect_noise_shows(options, &(Modules){.dots = dots}, *colours);
    }
}

static double stream_rate(const char *options, bool is_text, ModuleLog *figures)
{
    g_auto(Rig) rig = rig_new(options, NULL);
    g_autoptr(DwContent) content = rig_content(&rig, TEXT);
    g_autoptr(GPtrArray) images =
        is_text ? content_pictures(content, 2600, 30) : rig_noises(&rig, 20);
    double rate = rig_stream(&rig, images);

    *figures = *module_pins_log(rig.pins);
    assert_contains(dw_device_status(rig.device).board, "link at 1000000 baud");
    /* The variables end below this. */
    g_autofree char *command = g_strdup_printf(
        "test $((0x$(avr-nm '%s/%s.elf' | sed -n 's/^0080\\(.*\\) . _end$/\\1/p') + 64)) -lt %d",
        built_path("firmware"),
        rig.sign.kind == DW_SIGN_P10_RED_GREEN ? "p10" : dw_sign_kind_names[rig.sign.kind],
        uno_counts(rig.uno)->lowest_stack);
    expect_output(command, "");
    return rate;
}

static void test_streams(void)
{
    ModuleLog figures;

    stream_rate("kind=max7219 size=128x16", false, &figures);
    g_assert_cmpfloat(stream_rate("kind=ws2812 size=16x16 " RAW, false, &figures), >=, 55);
    g_assert_cmpfloat(stream_rate("kind=ws2812 size=16x16 " RAW, true, &figures), >=, 90);
    for (const char *const *options =
             (const char *[]){"kind=p10 size=128x32", "kind=p10-red-green size=32x32", NULL};
         *options; options++) {
        stream_rate(*options, false, &figures);
        g_assert_cmpint(figures.longest_scan, <=, SCAN_AT_200_HZ);
        g_assert_cmpint(figures.longest_scan - figures.shortest_scan, <, SCAN_AT_200_HZ / 200);
    }
}

static void test_scroll_step(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(max7219_wirings); i++) {
        Modules modules = max7219_wired(i);
        g_autofree char *options =
            g_strconcat("kind=max7219 size=32x8 module=", max7219_wirings[i][0], NULL);
        g_auto(Rig) rig = rig_new(options, &modules);
        uno_skip_waiting(rig.uno);
        g_assert_cmpint(rig_scroll_cycles(&rig, TEXT).median, <=, 2500);
    }
}

/* Each picture of the content must show, in turn and on time, into a second pass. */
static void expect_plays(Rig *rig, const DwContent *content, int64_t ms)
{
    GArray *sightings = module_pins_log(rig->pins)->sightings;
    g_autoptr(DwImage) last = dw_image_new(rig->sign.width, rig->sign.height);
    int64_t start = -1;
    guint seen = 1;

    rig_pass(rig, (int)ms + 150);
    module_pins_log(rig->pins);
    for (int64_t at = 0; at < ms; at = dw_content_next_change(content, at)) {
        g_autoptr(DwImage) image = dw_content_image_at(content, at);
        if (dw_image_equal(image, last))
            continue;
        g_assert_cmpuint(seen, <, sightings->len);

        Sighting *sighting = &g_array_index(sightings, Sighting, seen++);
        g_assert_true(dw_image_equal(sighting->image, image));
        start = start < 0 ? sighting->cycle / 16000 - at : start;
        g_assert_cmpint(ABS(sighting->cycle / 16000 - start - at), <=, 6);
        dw_image_unref(last);
        last = dw_image_ref(image);
    }
    g_assert_cmpuint(seen, >, 1);
}

static void test_stored_content(void)
{
    static const char *const signs[] = {"kind=max7219 size=16x16", "kind=p10-red-green size=32x16",
                                        ("kind=ws2812 size=12x10 " RAW)};
    static const char *const scripts[] = {
        "SETCOLOR 7\nOUTTEXT 1,1,A\nSETCOLOR 12\nLINE 0,0,9,9\nSPEED 10\nDISPLAY SHIFT UP",
        "MESSAGE น้ำ\nMESSAGETIME 10,0\nNEWMESSAGE ดี\nMESSAGECOLOR 3\nMESSAGEEFFECT "
        "dissolve\nMESSAGETIME 10,70",
    };

    for (size_t i = 0; i < G_N_ELEMENTS(signs) * G_N_ELEMENTS(scripts); i++) {
        g_auto(Rig) rig = rig_new(signs[i / 2], NULL);
        g_autoptr(DwContent) content = rig_content(&rig, scripts[i % 2]);
        uno_skip_waiting(rig.uno);
        rig_store(&rig, content);
        expect_plays(&rig, content, dw_content_length(content) + 200);
    }
}

static void test_damaged_store(void)
{
    g_auto(Rig) rig = rig_new("kind=max7219 size=8x8", NULL);
    g_autoptr(DwContent) content = rig_content(&rig, "BAR 0,0,3,3");
    g_autoptr(GBytes) store = dw_store_image_new(&rig.sign, content, NULL, NULL, NULL);
    g_autoptr(DwImage) dot = dw_image_new(8, 8);
    uint8_t *stored = uno_chip(rig.uno)->flash + ARDUINO_STORE_AT;

    uno_skip_waiting(rig.uno);
    rig_store(&rig, content);
    for (size_t at = 0; at < g_bytes_get_size(store); at++) {
        stored[at] ^= 1 << at % 8;
        uno_reset(rig.uno);
        rig_pass(&rig, 60);
        g_assert_true(dw_image_is_blank(module_pins_look(rig.pins)));
        stored[at] ^= 1 << at % 8;
    }
    uno_reset(rig.uno);
    rig_pass(&rig, 60);
    g_assert_false(dw_image_is_blank(module_pins_look(rig.pins)));

    stored[30] ^= 1;
    uno_reset(rig.uno);
    rig_send(&rig, dot);
    assert_contains(dw_device_status(rig.device).remark, "is damaged");
}

/* 20 mA for each channel at 255, and 1 mA for each LED. */
static void test_supply_holds_alone(void)
{
    g_auto(Rig) rig = rig_new("kind=ws2812 size=32x16 supply=1.2", NULL);
    g_autoptr(DwContent) content =
        rig_content(&rig, "MESSAGE WWWW ███\nMESSAGECOLOR white\nMESSAGETIME 20,0");
    GArray *sightings = module_pins_log(rig.pins)->sightings;
    double most_ma = 0;

    uno_skip_waiting(rig.uno);
    rig_store(&rig, content);
    rig_pass(&rig, 1200);
    for (guint i = 0; i < sightings->len; i++) {
        const DwImage *image = g_array_index(sightings, Sighting, i).image;
        double ma = 32 * 16;
        for (size_t dot = 0; dot < dw_image_area(image); dot++)
            ma += (DW_RED(image->dots[dot]) + DW_GREEN(image->dots[dot]) +
                   DW_BLUE(image->dots[dot])) *
                  20.0 / 255;
        most_ma = MAX(most_ma, ma);
    }
    g_assert_cmpfloat(most_ma, <=, 1200);
    g_assert_cmpfloat(most_ma, >, 1100);
}

/* It writes LEDs all the time, with its interrupts off, and must still hear a greeting. */
static void test_answers_while_playing(void)
{
    g_auto(Rig) rig = rig_new("kind=ws2812 size=64x16 " RAW, NULL);
    g_autoptr(DwContent) content = rig_content(&rig, TEXT "MESSAGETIME 10,0");
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    g_autoptr(DwImage) still = rig_noise(&rig, random, 4);
    g_autoptr(DwContent) blinking = rig_content(&rig, "BAR 0,0,1,1\nDISPLAY BLINK");

    uno_skip_waiting(rig.uno);
    rig_store(&rig, content);
    rig_pass(&rig, 100);
    rig_send(&rig, still);
    g_assert_cmpint(uno_counts(rig.uno)->unanswered + uno_counts(rig.uno)->overruns, ==, 0);

    /* A still picture stays when the computer leaves, and a stream gives way to the store. */
    dw_device_release(rig.device);
    rig_pass(&rig, 200);
    g_assert_true(dw_image_equal(module_pins_look(rig.pins), still));
    g_assert_true(dw_device_send(rig.device, blinking, NULL));
    g_clear_pointer(&rig.device, dw_device_free);
    module_pins_restart_log(rig.pins);
    rig_pass(&rig, 300);
    g_assert_cmpuint(module_pins_log(rig.pins)->sightings->len, >, 5);
}

static void test_slow_adapter(void)
{
    g_auto(Rig) rig = rig_new("kind=max7219 size=32x8", NULL);
    g_autoptr(FaultyLine) line = rig_faulty_line(&rig);
    g_autoptr(DwDevice) device = faulty_line_device_for(line, &rig.sign);
    g_autoptr(DwContent) content = rig_content(&rig, "BAR 0,0,3,3");
    g_autoptr(DwImage) image = dw_content_image_at(content, 0);

    line->fastest_baud = 115200;
    g_assert_true(dw_device_send(device, content, NULL));
    assert_contains(dw_device_status(device).board, "link at 115200 baud");
    rig_pass(&rig, 5);
    g_assert_true(dw_image_equal(module_pins_look(rig.pins), image));
}

static void send_request(Rig *rig, const uint8_t *body, size_t size)
{
    g_autoptr(GByteArray) wire = g_byte_array_new();

    dw_frame_encode(wire, body, size);
    uno_send(rig->uno, wire->data, wire->len, 1000000);
}

static void test_p10_is_never_left_lit(void)
{
    g_auto(Rig) rig = rig_new("kind=p10-red-green size=32x32", NULL);
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    g_autoptr(DwContent) lit = rig_content(&rig, "BAR 0,0,31,31");
    ArduinoSettings settings = dw_arduino_settings(&rig.sign);
    avr_t *avr = uno_chip(rig.uno);

    rig_store(&rig, lit);
    rig.device = uno_device(rig.uno, &rig.sign);
    g_assert_true(dw_device_send(rig.device, lit, NULL));
    /* Requests of rubbish with sound CRCs, and set-ups, with no pause between them. */
    for (int i = 0; i < 300; i++) {
        uint8_t body[LINK_REQUEST_HEADER + sizeof settings] = {
            i, i % 3 ? ARDUINO_DRAW : ARDUINO_SET_UP, i % 3};
        for (size_t byte = LINK_REQUEST_HEADER; byte < sizeof body; byte++)
            body[byte] = (uint8_t)g_rand_int(random);
        if (i % 3 == 0)
            memcpy(body + LINK_REQUEST_HEADER, &settings, sizeof settings);
        if (i % 6 == 0)
            body[LINK_REQUEST_HEADER + offsetof(ArduinoSettings, groups)] =
                (uint8_t)g_rand_int(random);
        send_request(&rig, body, LINK_REQUEST_HEADER + dw_arduino_settings_size(&settings));
    }
    rig_pass(&rig, 200);
    g_assert_cmpint(module_pins_log(rig.pins)->longest_lit, <=, 1200 * UNO_CYCLES_A_US);

    /* A jump to itself, with interrupts off, at moments all through a scan. */
    memcpy(avr->flash + 0x7000, "\xFF\xCF", 2);
    for (int us = 0; us < 1200; us += 170) {
        uno_reset(rig.uno);
        uno_advance(rig.uno, uno_now(rig.uno) + 20000 + us);
        module_pins_restart_log(rig.pins);

        int resets = uno_counts(rig.uno)->resets;
        avr->sreg[S_I] = 0;
        avr->interrupt_state = 0;
        avr->pc = 0x7000;
        rig_pass(&rig, 40);
        g_assert_cmpint(uno_counts(rig.uno)->resets, ==, resets + 1);
        g_assert_cmpint(module_pins_log(rig.pins)->longest_lit, <=, 18000 * UNO_CYCLES_A_US);
        g_assert_cmpint(module_pins_log(rig.pins)->showings, >, 0);
    }
}

static void dump_pins(const char *options, const char *script)
{
    g_auto(Rig) rig = rig_new(options, NULL);
    g_autoptr(DwContent) content = rig_content(&rig, script);
    g_autoptr(GString) dump =
        g_string_new("$timescale 1 ns $end\n$var wire 1 a DIN $end\n$var wire 1 b CLK $end\n$var "
                     "wire 1 c LOAD $end\n"
                     "$var wire 1 d LEDS $end\n$enddefinitions $end\n#0\n0a\n0b\n1c\n0d\n");

    module_pins_log(rig.pins)->dump = dump;
    rig_store(&rig, content);
    rig_pass(&rig, 12);
    g_string_append(dump, "#13000000\n");
    put_file("pins.vcd", dump->str, -1);
}

#define SIGROK "sigrok-cli -I vcd:downsample=31 -i pins.vcd "

static void test_sigrok_agrees(void)
{
    dump_pins("kind=max7219 size=16x8", "PUTPIXEL 0,0\nLINE 14,7,15,7");
    expect_output(SIGROK "-P spi:clk=CLK:mosi=DIN:cs=LOAD:wordsize=16 -A spi=mosi-transfer | cut "
                         "-d' ' -f2- | tail -n 12 | tr '\\n' ,",
                  "900 900,A07 A07,B07 B07,C01 C01,180 100,200 200,300 300,400 400,500 500,600 "
                  "600,700 700,800 803,");
    dump_pins("kind=p10 size=32x16", "PUTPIXEL 0,12\nPUTPIXEL 31,0");
    expect_output(SIGROK "-P spi:clk=CLK:mosi=DIN -A spi=mosi-data | cut -d' ' -f2 | tr -d '\\n' | "
                         "grep -c '7F\\(FF\\)\\{14\\}FE'",
                  "1\n");
    /* It judges a bit by its share of high, which the pause after a byte lowers; so each ends with
     * a 0. */
    dump_pins("kind=ws2812 size=3x1 " RAW,
              "SETCOLOR #fe0280\nPUTPIXEL 0,0\nSETCOLOR #10aa54\nPUTPIXEL 1,0");
    expect_output(SIGROK
                  "-P rgb_led_ws281x:din=LEDS -A rgb_led_ws281x=rgb | cut -d' ' -f2 | head -n 2",
                  "#fe0280\n#10aa54\n");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/arduino-firmware/max7219-wirings", test_max7219_wirings);
    g_test_add_func("/arduino-firmware/max7219-registers", test_max7219_registers);
    g_test_add_func("/arduino-firmware/p10-wirings", test_p10_wirings);
    g_test_add_func("/arduino-firmware/ws2812-wirings", test_ws2812_wirings);
    g_test_add_func("/arduino-firmware/streams", test_streams);
    g_test_add_func("/arduino-firmware/scroll-step", test_scroll_step);
    g_test_add_func("/arduino-firmware/stored-content", test_stored_content);
    g_test_add_func("/arduino-firmware/damaged-store", test_damaged_store);
    g_test_add_func("/arduino-firmware/supply-holds-alone", test_supply_holds_alone);
    g_test_add_func("/arduino-firmware/answers-while-playing", test_answers_while_playing);
    g_test_add_func("/arduino-firmware/slow-adapter", test_slow_adapter);
    g_test_add_func("/arduino-firmware/p10-is-never-left-lit", test_p10_is_never_left_lit);
    g_test_add_func("/arduino-firmware/sigrok-agrees", test_sigrok_agrees);
    return test_run();
}
