/* The Arduino hex files at their pins, in simavr. These figures are in simulated time, so they are
 * exact. */
#include "arduino/store_image.h"
#include "signs/modules.h"
#include "support/arduino_rig.h"
#include "support/support.h"

#define TEXT "MESSAGE \"ยินดีต้อนรับ Welcome to the shop\"\n"

static void print_step(const char *module)
{
    g_autofree char *options = g_strconcat("kind=max7219 size=32x8 module=", module, NULL);
    g_auto(Rig) rig = rig_new(options, NULL);
    Cycles cycles = rig_scroll_cycles(&rig, TEXT);

    g_print("%-58s a stored scroll step: median %d cycles, most %d\n", options, cycles.median,
            cycles.most);
}

static void print_stream(const char *options, bool is_text)
{
    g_auto(Rig) rig = rig_new(options, NULL);
    g_autoptr(DwContent) content = rig_content(&rig, TEXT);
    g_autoptr(GPtrArray) images =
        is_text ? content_pictures(content, 2600, 100) : rig_noises(&rig, 50);
    double rate = rig_stream(&rig, images);
    const ModuleLog *log = module_pins_log(rig.pins);

    g_print("%-58s %s: %.1f a second; stack down to 0x%X", options, is_text ? "text" : "noise",
            rate, uno_counts(rig.uno)->lowest_stack);
    if (log->longest_scan > 0)
        g_print("; refresh %.1f to %.1f Hz", 16e6 / (double)log->longest_scan,
                16e6 / (double)log->shortest_scan);
    if (log->longest_pause > 0)
        g_print("; longest pause %.2f µs", (double)log->longest_pause / UNO_CYCLES_A_US);
    g_print("\n");
}

static void print_store(const char *options)
{
    g_auto(Rig) rig = rig_new(options, NULL);
    g_autofree char *text = get_file(source_path("tests/fixtures/thai-1000.txt"), NULL);
    g_autofree char *script = g_strdup_printf("MESSAGE \"%s\"", g_strchomp(text));
    g_autoptr(DwContent) content = rig_content(&rig, script);
    g_autoptr(GBytes) store = dw_store_image_new(&rig.sign, content, NULL, NULL, NULL);

    g_print("%-58s %ld characters of Thai: %zu bytes\n", options, g_utf8_strlen(text, -1),
            g_bytes_get_size(store));
}

static void measure(void)
{
    static const char *const signs[] = {"kind=max7219 size=32x16", "kind=p10 size=128x32",
                                        "kind=p10-red-green size=32x32",
                                        "kind=ws2812 size=16x16 gamma=1 supply=none"};

    for (const char *const *module = dw_module_names; *module; module++)
        print_step(*module);
    for (size_t i = 0; i < G_N_ELEMENTS(signs); i++) {
        print_stream(signs[i], false);
        print_stream(signs[i], true);
    }
    print_stream("kind=ws2812 size=64x16 gamma=1 supply=none", true);
    print_store("kind=max7219 size=64x16");
    print_store("kind=p10-red-green size=64x16");
    print_store("kind=ws2812 size=64x16");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/bench/arduino", measure);
    return test_run();
}
