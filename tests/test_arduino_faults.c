/* Harms each byte of a picture's transfer in turn, on the shipped Arduino hex files. The pins are
 * watched all the while. */
#include "support/arduino_rig.h"
#include "support/support.h"

typedef struct {
    const char *name;
    const char *options;
    /* The dots that differ between the two pictures; 0 for all. */
    int changes;
    /* Bytes to the board are harmed at this stride; 1 is every one. */
    int stride;
} Scenario;

static const Scenario scenarios[] = {
    {"max7219", "kind=max7219 size=16x8", 0, 1},
    {"ws2812", "kind=ws2812 size=6x4 gamma=1 supply=none", 3, 1},
    {"p10-edit", "kind=p10 size=32x16", 1, 1},
    {"p10-in-two-requests", "kind=p10-red-green size=32x32", 0, 181},
};

/* Only the old picture and then the new may show, and darkness only after a reset. */
static void judge(Rig *rig, const FaultyLine *line, const DwImage *old, const DwImage *new)
{
    const ModuleLog *log = module_pins_log(rig->pins);
    bool new_was_shown = false;

    for (guint i = 0; i < log->sightings->len; i++) {
        const DwImage *image = g_array_index(log->sightings, Sighting, i).image;
        if (dw_image_equal(image, new))
            new_was_shown = true;
        else if (dw_image_is_blank(image))
            g_assert_true(line->fault == FAULT_RESET && line->has_struck);
        else
            g_assert_true(!new_was_shown && dw_image_equal(image, old));
    }
    g_assert_true(dw_image_equal(module_pins_look(rig->pins), new));
    g_assert_cmpint(log->longest_lit, <=, 1200 * UNO_CYCLES_A_US);
}

/* Returns false once the position lies beyond the transfer's end. */
static bool run_transfer(Rig *rig, FaultyLine *line, DwImage *old, DwImage *new)
{
    g_autoptr(DwContent) content =
        dw_content_new_for_image(new, dw_sign_kind(&rig->sign)->raster.colours);
    int64_t wait_us;

    module_pins_restart_log(rig->pins);
    line->has_struck = false;
    /* Only a pulled cable may fail a send, and plugging it in again must mend that. */
    if (!dw_device_send(rig->device, content, NULL)) {
        g_assert_cmpint(line->fault, ==, FAULT_UNPLUG);
        line->is_unplugged = false;
        g_assert_true(dw_device_poll(rig->device, &wait_us, NULL));
    }
    line->position = -1;
    /* A reset behind the last acknowledgement is found by the next ping. */
    if (line->fault == FAULT_RESET && line->direction == TO_HOST) {
        rig_pass(rig, DW_KEEP_ALIVE_MS);
        g_assert_true(dw_device_poll(rig->device, &wait_us, NULL) ||
                      dw_device_poll(rig->device, &wait_us, NULL));
    }
    rig_pass(rig, 12);
    judge(rig, line, old, new);
    return line->has_struck;
}

static void test_scenario(gconstpointer data)
{
    const Scenario *scenario = data;
    g_auto(Rig) rig = rig_new(scenario->options, NULL);
    g_autoptr(FaultyLine) line = rig_faulty_line(&rig);
    g_autoptr(GPtrArray) images = rig_noises(&rig, 2);
    DwImage *first = images->pdata[0];
    DwImage *second = images->pdata[1];
    int turn = 0;

    for (size_t dot = 0, kept = 0; scenario->changes > 0 && dot < dw_image_area(first); dot++)
        if (first->dots[dot] != second->dots[dot] && ++kept > (size_t)scenario->changes)
            second->dots[dot] = first->dots[dot];
    rig.device = faulty_line_device_for(line, &rig.sign);
    for (int i = 0; i < 2 * FAULT_COUNT; i++) {
        int position = 0;
        for (bool has_struck = true; has_struck;
             position += i % 2 == TO_BOARD ? scenario->stride : 1, turn ^= 1) {
            line->fault = FAULT_NONE;
            rig_send(&rig, images->pdata[turn]);
            rig_pass(&rig, 12);
            line->fault = every_fault[i / 2].kind;
            line->value = every_fault[i / 2].value;
            line->direction = i % 2;
            line->position = line->counts[line->direction] + position;
            has_struck = run_transfer(&rig, line, images->pdata[turn], images->pdata[!turn]);
        }
        g_assert_cmpint(position, >=, 6);
    }
    line->fault = FAULT_NONE;
    g_clear_pointer(&rig.device, dw_device_free);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    for (size_t i = 0; i < G_N_ELEMENTS(scenarios); i++) {
        g_autofree char *path = g_strconcat("/arduino-faults/", scenarios[i].name, NULL);
        g_test_add_data_func(path, &scenarios[i], test_scenario);
    }
    return test_run();
}
