#include "support/streams.h"

#include "support/support.h"

DwImage *stream_noise(GRand *random, int index)
{
    return noise(random, 32, 32);
}

DwImage *stream_sprite(GRand *random, int index)
{
    DwImage *image = dw_image_new(32, 32);
    int left = index % 24;
    int top = 23 - left;

    for (int y = 0; y < 32; y++)
        for (int x = 0; x < 32; x++) {
            bool inside = x >= left && x < left + 8 && y >= top && y < top + 8;
            DW_DOT(image, x, y) = dw_level_colour(inside ? 2 + ((x - left) * 5 + (y - top) * 3) % 14
                                                         : (x + y) % 3 == 0);
        }
    return image;
}

static void check_order(const PinTrace *trace, const GPtrArray *sent)
{
    guint shown = 0;

    for (guint i = 0; i < trace->scans->len; i++) {
        const DwImage *image = g_array_index(trace->scans, Scan, i).image;
        if (shown + 1 < sent->len && !dw_image_equal(image, sent->pdata[shown]))
            shown++;
        assert_same_image(image, sent->pdata[shown]);
    }
    g_assert_cmpuint(shown + 1, ==, sent->len);
}

StreamFigures measure_stream(DwProtocol protocol, StreamSource source, int frames, int latency_ms)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    g_autoptr(GPtrArray) sent = g_ptr_array_new_with_free_func((GDestroyNotify)dw_image_unref);
    Ucsim *sim = ucsim_start();
    DwDevice *device = ucsim_device(sim, protocol);
    int64_t start = 0;

    ucsim_set_latency(sim, latency_ms);

    /* The clock starts once the first frame, and with it the greeting, is out of the way. */
    for (int i = 0; i <= frames; i++) {
        g_autoptr(GError) error = NULL;
        g_ptr_array_add(sent, source(random, i));
        g_autoptr(DwDocument) document =
            dw_document_new_for_image(sent->pdata[i], DW_COLOURS_RED_GREEN);
        send_frames(device, document, &error);
        g_assert_no_error(error);
        if (i == 0)
            start = ucsim_now(sim);
    }
    int64_t end = ucsim_now(sim);
    dw_device_free(device);
    ucsim_run(sim, 40);

    g_autoptr(PinTrace) trace = ucsim_finish(sim);
    check_order(trace, sent);
    return (StreamFigures){frames * 1e6 / (double)(end - start),
                           pin_trace_measure(trace, start, end)};
}
