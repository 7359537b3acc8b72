/* Harms each byte of a transfer in turn. The LEDs are checked at every scan on the way. */
#include "picture/reduce.h"
#include "support/faulty_line.h"
#include "support/support.h"

typedef struct {
    const char *name;
    int old_frames;
    int new_frames;
    /* The new content is the old with a few dots changed. */
    bool is_edit;
    /* The old content came from the same connection, so that only differences are sent. */
    bool stays_connected;
    bool is_sign;
    /* Bytes to the board are harmed at this stride; 1 is every one. */
    int stride;
} Scenario;

typedef struct {
    const DwDocument *old;
    const DwDocument *new;
    const FaultyLine *line;
    bool new_was_shown;
} Judge;

static const Scenario scenarios[] = {
    {"picture", 1, 1, false, false, false, 1},
    {"live-picture", 1, 1, false, true, false, 1},
    {"live-patch", 1, 1, true, true, false, 1},
    {"edited-animation", 12, 12, true, true, false, 1},
    {"long-animation", 12, 12, false, false, false, 61},
    {"sign", 2, 6, false, true, true, 1},
};

static bool is_frame_of(const DwImage *image, const DwDocument *document)
{
    for (int i = 0; i < dw_document_frame_count(document); i++)
        if (dw_image_equal(image, dw_document_cel(document, i, 0)))
            return true;
    return false;
}

static void judge_scan(const DwImage *image, gpointer data)
{
    Judge *judge = data;

    if (is_frame_of(image, judge->new))
        judge->new_was_shown = true;
    else if (dw_image_is_blank(image))
        g_assert_true(judge->line->fault == FAULT_RESET && judge->line->has_struck);
    else
        g_assert_true(!judge->new_was_shown && is_frame_of(image, judge->old));
}

static DwDocument *noise_for(const Scenario *scenario, GRand *random, int frames)
{
    g_autoptr(DwDocument) noisy = noise_document(random, frames);

    return scenario->is_sign
               ? dw_reduce_document(noisy, 50, 14,
                                    &(DwImportStyle){DW_FIT_STRETCH, .map = DW_MAP_MONO}, NULL)
               : g_steal_pointer(&noisy);
}

static DwDocument *new_content(const Scenario *scenario, const DwDocument *old, GRand *random)
{
    if (!scenario->is_edit)
        return noise_for(scenario, random, scenario->new_frames);

    DwDocument *edited = dw_document_copy(old);
    for (int i = 0; i < scenario->new_frames; i++)
        for (int x = 3; x < 30; x += 11)
            flip_level(&DW_DOT(dw_document_edit_cel(edited, i, 0), x, i), 5);
    return edited;
}

static void expect_animation(FaultyLine *line, const DwDocument *document)
{
    int count = dw_document_frame_count(document);
    g_autoptr(DwImage) first = faulty_line_look(line, 20);
    int frame = 0;

    g_assert_true(is_frame_of(first, document));
    while (!dw_image_equal(first, dw_document_cel(document, frame, 0)))
        frame++;
    for (int i = 1; i < count; i++) {
        g_autoptr(DwImage) shown = faulty_line_look(line, 100);
        g_assert_true(dw_image_equal(shown, dw_document_cel(document, (frame + i) % count, 0)));
    }
}

/* Returns false once the position lies beyond the transfer's end. */
static bool run_transfer(const Scenario *scenario, const DwDocument *old, const DwDocument *new,
                         size_t fault, int direction, int position)
{
    g_autoptr(FaultyLine) line =
        faulty_line_new_for(scenario->is_sign ? &dw_virtual_marquee : &dw_virtual_panel);
    g_autoptr(DwDevice) device = faulty_line_device(line, DW_PROTOCOL_AUTO);
    g_autoptr(GError) error = NULL;
    Judge judge = {old, new, line, false};
    int64_t wait_us;

    g_assert_true(send_frames(device, old, NULL));
    if (!scenario->stays_connected)
        dw_device_release(device);
    dw_image_unref(faulty_line_look(line, 20));

    line->watch = judge_scan;
    line->watch_data = &judge;
    line->fault = every_fault[fault].kind;
    line->value = every_fault[fault].value;
    line->direction = direction;
    line->position = line->counts[direction] + position;
    bool succeeded = send_frames(device, new, &error);
    bool has_struck = line->has_struck;
    if (!has_struck)
        line->fault = FAULT_NONE;

    /* Only a pulled cable may fail a send, and plugging it in again must mend that. */
    if (!succeeded && line->fault != FAULT_UNPLUG)
        g_error("Fault %zu in direction %d at byte %d: %s", fault, direction, position,
                error->message);
    if (!succeeded) {
        dw_image_unref(faulty_line_look(line, 300));
        line->is_unplugged = false;
        g_assert_true(dw_device_poll(device, &wait_us, NULL));
    }
    /* A reset behind the last acknowledgement is found by the next ping. */
    if (line->fault == FAULT_RESET && direction == TO_HOST) {
        dw_image_unref(faulty_line_look(line, DW_KEEP_ALIVE_MS));
        g_assert_true(dw_device_poll(device, &wait_us, NULL) ||
                      dw_device_poll(device, &wait_us, NULL));
    }
    expect_animation(line, new);
    line->watch = NULL;
    return has_struck;
}

static void test_scenario(gconstpointer data)
{
    const Scenario *scenario = data;
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    g_autoptr(DwDocument) old = noise_for(scenario, random, scenario->old_frames);
    g_autoptr(DwDocument) new = new_content(scenario, old, random);

    for (size_t fault = 0; fault < FAULT_COUNT; fault++)
        for (int direction = TO_BOARD; direction <= TO_HOST; direction++) {
            int position = 0;
            while (run_transfer(scenario, old, new, fault, direction, position))
                position += direction == TO_BOARD ? scenario->stride : 1;
            g_assert_cmpint(position, >=, 6);
        }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    for (size_t i = 0; i < G_N_ELEMENTS(scenarios); i++) {
        g_autofree char *path = g_strconcat("/faults/", scenarios[i].name, NULL);
        g_test_add_data_func(path, &scenarios[i], test_scenario);
    }
    return test_run();
}
