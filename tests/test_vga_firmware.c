/* vga.hex as shipped, in gpsim, judged at its pins. */
#include "bench/scope.h"
#include "support/faulty_line.h"
#include "support/gpsim.h"
#include "support/support.h"
#include "virtual/vga.h"

#define FRAME ((int64_t)525 * 159)
#define EDGE(edges, i) g_array_index(edges, Edge, i)

enum {
    RED,
    GREEN,
    BLUE,
    WRITE,
    COUNT,
    CLEAR,
    BLANK,
    DATA_PINS
};

static const char *const pins[] = {"portd0", "portd1", "portd2", "portd3", "portd4",
                                   "portd5", "portd6", "portc2", "portc1", NULL};

static Gpsim *start(void)
{
    Gpsim *sim = gpsim_start("p16f877", built_path("firmware/vga.hex"), pins);

    gpsim_run(sim, 2000);
    return sim;
}

/* Every pulse from start-up to the end, uploads and all. */
static void expect_pulses(const char *pin, int64_t period, int64_t low, int64_t end)
{
    g_autoptr(GArray) edges = gpsim_edges(pin, 1000);

    for (guint i = 1; i < edges->len; i++)
        g_assert_cmpint(EDGE(edges, i).cycle - EDGE(edges, i - 1).cycle, ==,
                        EDGE(edges, i).level ? low : period - low);
    g_assert_cmpint(edges->len, >=, 2 * (end / period - 8));
    g_assert_cmpint(end - EDGE(edges, edges->len - 1).cycle, <=, period);
}

/* The board: counters that CLEAR and COUNT move, and a RAM that takes the colour as WRITE ends. */
static void fill_ram(uint8_t *ram)
{
    GArray *edges[DATA_PINS];
    guint next[DATA_PINS] = {0};
    bool levels[DATA_PINS] = {0};
    int address = 0;

    for (int pin = 0; pin < DATA_PINS; pin++)
        edges[pin] = gpsim_edges(pins[pin], 0);
    for (int pin;;) {
        pin = -1;
        for (int other = 0; other < DATA_PINS; other++)
            if (next[other] < edges[other]->len &&
                (pin < 0 ||
                 EDGE(edges[other], next[other]).cycle < EDGE(edges[pin], next[pin]).cycle))
                pin = other;
        if (pin < 0)
            break;

        Edge edge = EDGE(edges[pin], next[pin]++);
        levels[pin] = edge.level;
        if (pin == CLEAR && edge.level)
            address = 0;
        address += pin == COUNT && edge.level;
        if (pin == WRITE && !edge.level && edge.cycle > 1000) {
            g_assert_true(levels[BLANK] && !levels[CLEAR] && address < VGA_CELLS);
            ram[address] = levels[RED] | levels[GREEN] << 1 | levels[BLUE] << 2;
        }
    }
    for (int pin = 0; pin < DATA_PINS; pin++)
        g_array_unref(edges[pin]);
}

/* The last whole frame: 480 windows of 128 cycles, 9 after the sync pulse and 35 lines after the
 * frame's. */
static void expect_picture(int64_t end)
{
    g_autoptr(GArray) frames = gpsim_edges("portc1", end - 2 * FRAME);
    int64_t top = EDGE(frames, EDGE(frames, 0).level).cycle;
    g_autoptr(GArray) lines = gpsim_edges("portc2", top);
    g_autoptr(GArray) blank = gpsim_edges("portd6", top);
    g_autoptr(GArray) clear = gpsim_edges("portd5", top);

    g_assert_true(EDGE(lines, 0).level && EDGE(lines, 0).cycle == top);
    g_assert_cmpint(EDGE(clear, 0).cycle - top, <, 159);
    for (int row = 0; row < 480; row++) {
        g_assert_false(EDGE(blank, 2 * row).level);
        g_assert_cmpint(EDGE(blank, 2 * row).cycle - top, ==, (35 + row) * 159 + 9);
        g_assert_cmpint(EDGE(blank, 2 * row + 1).cycle - EDGE(blank, 2 * row).cycle, ==, 128);
    }
    g_assert_true(blank->len == 960 || EDGE(blank, 960).cycle > top + FRAME);
}

static void test_upload(gconstpointer is_worst)
{
    g_autofree DwScreen *screen = g_new0(DwScreen, 1);
    g_autofree uint8_t *ram = g_malloc0(VGA_CELLS);
    g_autoptr(GError) error = NULL;
    Gpsim *sim = start();
    g_autoptr(DwPort) port = gpsim_port(sim);

    dw_screen_plot_wave(screen, &(DwWave){DW_WAVE_SINE, 2, 80, 0, 3});
    dw_screen_add_graticule(screen);
    for (int i = 0; is_worst && i < VGA_CELLS; i++)
        screen->cells[i / 128][i % 128] = g_test_rand_int_range(0, 8);

    g_autoptr(DwRequestBatch) batch = dw_screen_batch(screen);
    int64_t began = gpsim_cycle(sim);
    dw_request_batch_deliver(batch, &(DwLinkClient){.port = port}, &error);
    g_assert_no_error(error);

    double seconds = (double)(gpsim_cycle(sim) - began) / 5e6;
    g_test_message("%s uploads in %.2f s", is_worst ? "Noise" : "A sine with its graticule",
                   seconds);
    g_assert_cmpfloat(seconds, <, is_worst ? 2.85 : 0.775);
    gpsim_run(sim, 4 * FRAME);

    int64_t end = gpsim_cycle(sim);
    gpsim_stop(sim);
    expect_pulses("portc2", 159, 19, end);
    expect_pulses("portc1", FRAME, 2 * 159, end);
    expect_picture(end);
    fill_ram(ram);
    g_assert_cmpmem(ram, VGA_CELLS, screen->cells, VGA_CELLS);

    g_autoptr(FaultyLine) line = faulty_line_new_for(&dw_virtual_vga);
    g_autoptr(DwPort) model_port = faulty_line_port(line);
    const DwVirtualVga *model = dw_virtual_board_state(line->board);
    g_assert_true(dw_request_batch_deliver(batch, &(DwLinkClient){.port = model_port}, NULL) &&
                  model->has_picture);
    g_assert_cmpmem(model->cells, VGA_CELLS, ram, VGA_CELLS);
}

/* Sends bytes as they are, and returns all that comes back. */
static char *answer_to(DwPort *port, const GByteArray *wire, int wait_ms)
{
    GString *answer = g_string_new(NULL);
    uint8_t byte;

    dw_port_write(port, wire->data, wire->len, NULL);
    while (dw_port_read(port, &byte, 1, port->idle_at + DW_MS(wait_ms), NULL) > 0)
        g_string_append_printf(answer, "%02x", byte);
    return g_string_free(answer, FALSE);
}

/* Sound, wrong, repeated and damaged requests get the same answers from the model as from the chip.
 */
static void test_same_as_model(void)
{
    enum {
        SOUND,
        FLIPPED,
        CUT,
        STALLED
    };
    static const struct {
        uint8_t sequence, command, argument, size, harm;
        bool is_answered;
    } script[] = {
        {1, VGA_BEGIN, 0, 0, SOUND, true},     {2, LINK_HELLO, 0, 0, SOUND, true},
        {3, LINK_OPEN, 0, 0, SOUND, true},     {4, LINK_OPEN, 9, 0, SOUND, true},
        {5, LINK_OPEN, 1, 0, SOUND, true},     {6, LINK_PING, 0, 20, SOUND, true},
        {7, VGA_RUNS, 0, 3, SOUND, true},      {8, VGA_BEGIN, 0, 0, FLIPPED, false},
        {8, VGA_BEGIN, 0, 0, CUT, false},      {8, VGA_BEGIN, 0, 0, SOUND, true},
        {9, VGA_RUNS, 0, 96, SOUND, true},     {9, 77, 0, 0, SOUND, true},
        {10, 77, 0, 0, SOUND, true},           {11, VGA_RUNS, 0, 97, SOUND, false},
        {12, LINK_OK, 0, 0, SOUND, false},     {13, VGA_PLANES, 0, 6, SOUND, true},
        {14, VGA_PLANES, 0, 4, SOUND, true},   {15, VGA_RUNS, 0, 1, SOUND, true},
        {16, VGA_BEGIN, 0, 0, SOUND, true},    {17, VGA_COMMIT, 0, 0, SOUND, true},
        {18, LINK_PING, 0, 0, STALLED, false}, {19, LINK_CLOSE, 0, 0, SOUND, true},
        {20, LINK_PING, 0, 0, SOUND, true},
    };
    Gpsim *sim = start();
    g_autoptr(FaultyLine) line = faulty_line_new_for(&dw_virtual_vga);
    g_autoptr(DwPort) chip = gpsim_port(sim);
    g_autoptr(DwPort) model = faulty_line_port(line);

    dw_port_set_baud(chip, 9600, NULL);
    dw_port_set_baud(model, 9600, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(script); i++) {
        uint8_t body[100] = {script[i].sequence, script[i].command, script[i].argument};
        g_autoptr(GByteArray) wire = g_byte_array_new();

        for (int at = 0; at < script[i].size; at++)
            body[3 + at] = 0x60 + at;
        dw_frame_encode(wire, body, 3 + script[i].size);
        wire->data[2] ^= script[i].harm == FLIPPED ? 0x10 : 0;
        wire->len -= script[i].harm >= CUT;
        if (script[i].harm == STALLED) {
            g_free(answer_to(chip, wire, 300));
            g_free(answer_to(model, wire, 300));
            g_byte_array_append(g_byte_array_set_size(wire, 0), &(uint8_t){LINK_END}, 1);
        }

        g_autofree char *from_chip = answer_to(chip, wire, 45);
        g_autofree char *from_model = answer_to(model, wire, 45);
        g_assert_cmpstr(from_chip, ==, from_model);
        g_assert_cmpint(*from_chip != '\0', ==, script[i].is_answered);
    }

    /* With no whole picture, the screen has stayed blank. */
    gpsim_run(sim, 2 * FRAME);
    gpsim_stop(sim);
    g_autoptr(GArray) blank = gpsim_edges("portd6", 1000);
    g_assert_cmpint(blank->len, ==, 0);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_data_func("/vga-firmware/sine", NULL, test_upload);
    g_test_add_data_func("/vga-firmware/noise", "", test_upload);
    g_test_add_func("/vga-firmware/same-as-model", test_same_as_model);
    return test_run();
}
