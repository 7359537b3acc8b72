/* panel.hex at its pins, in ucsim. These figures are in simulated time, so they are exact. */
#include "support/streams.h"
#include "support/support.h"

static void print_scans(const char *title, ScanFigures figures)
{
    g_print("%-22s %6.2f Hz, lit %4.1f %%, a column %3.0f µs and %4.2f %% at most, longest scan "
            "%5.2f ms\n",
            title, figures.refresh_hz, 100 * figures.lit_share, figures.longest_lit,
            100 * figures.column_share, figures.longest_period / 1000);
}

static void print_stream(const char *title, DwProtocol protocol, StreamSource source, int frames)
{
    StreamFigures figures = measure_stream(protocol, source, frames, 0);

    print_scans(title, figures.scans);
    g_print("%-22s %6.2f frames a second\n", "", figures.frames_per_second);
    for (const int *ms = (const int[]){1, 16, 0}; *ms && protocol != DW_PROTOCOL_CLASSIC; ms++)
        g_print("%-22s %6.2f with an adapter's latency of %d ms\n", "",
                measure_stream(protocol, source, frames, *ms).frames_per_second, *ms);
}

static void measure(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(DwDocument) document = noise_document(random, 1);
    Ucsim *sim = ucsim_start();
    DwDevice *device = ucsim_device(sim, DW_PROTOCOL_AUTO);

    g_assert_true(send_frames(device, document, NULL));
    dw_device_free(device);
    int64_t start = ucsim_now(sim);
    ucsim_run(sim, 1000);
    g_autoptr(PinTrace) trace = ucsim_finish(sim);

    print_scans("Still picture", pin_trace_measure(trace, start, INT64_MAX));
    print_stream("Noise, link", DW_PROTOCOL_AUTO, stream_noise, 50);
    print_stream("8×8 sprite, link", DW_PROTOCOL_AUTO, stream_sprite, 72);
    print_stream("Noise, classic", DW_PROTOCOL_CLASSIC, stream_noise, 3);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/bench/firmware", measure);
    return test_run();
}
