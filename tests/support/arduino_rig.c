#include "support/arduino_rig.h"

#include "arduino/hex_file.h"
#include "formats/script_file.h"
#include "support/support.h"

Rig rig_new(const char *options, const Modules *modules)
{
    Rig rig = {sign_with(options), uno_new(NULL), NULL, NULL};
    Modules real =
        modules ? *modules : (Modules){.is_lit_by_one = rig.sign.kind == DW_SIGN_P10_RED_GREEN};
    g_autofree char *hex = g_strdup_printf(
        "firmware/%s.hex", dw_firmware_name(dw_sign_kind(&rig.sign)->arduino_board));

    g_assert_true(dw_sign_check(&rig.sign, NULL));
    real.kind = rig.sign.kind;
    real.width = rig.sign.width;
    real.height = rig.sign.height;
    rig.pins = module_pins_new(rig.uno, &real);
    uno_load(rig.uno, built_path(hex));
    return rig;
}

void rig_clear(Rig *rig)
{
    g_clear_pointer(&rig->device, dw_device_free);
    module_pins_free(rig->pins);
    uno_free(rig->uno);
}

void rig_pass(Rig *rig, int ms)
{
    uno_advance(rig->uno, uno_now(rig->uno) + DW_MS(ms));
}

static int64_t end_now(gpointer rig)
{
    return uno_now(((Rig *)rig)->uno);
}

static void end_advance(gpointer rig, int64_t time, DwImage **image)
{
    uno_advance(((Rig *)rig)->uno, time);
    if (image)
        *image = dw_image_ref(module_pins_look(((Rig *)rig)->pins));
}

static void end_send(gpointer rig, const uint8_t *byte, int baud)
{
    uno_send(((Rig *)rig)->uno, byte, 1, baud);
}

static size_t end_run(gpointer rig, int64_t deadline, int baud, uint8_t *byte)
{
    return uno_run(((Rig *)rig)->uno, deadline, baud, byte, 1);
}

static int64_t end_input_ends(gpointer rig)
{
    return uno_input_ends(((Rig *)rig)->uno);
}

static void end_reset(gpointer rig)
{
    uno_reset(((Rig *)rig)->uno);
}

FaultyLine *rig_faulty_line(Rig *rig)
{
    static const FarEnd end = {end_now,        end_advance, end_send, end_run,
                               end_input_ends, end_reset,   NULL};

    uno_skip_waiting(rig->uno);
    return faulty_line_new_to(&end, rig);
}

void rig_send(Rig *rig, DwImage *image)
{
    g_autoptr(DwContent) content =
        dw_content_new_for_image(image, dw_sign_kind(&rig->sign)->raster.colours);
    g_autoptr(GError) error = NULL;

    if (!rig->device)
        rig->device = uno_device(rig->uno, &rig->sign);
    dw_device_send(rig->device, content, &error);
    g_assert_no_error(error);
}

void rig_store(Rig *rig, const DwContent *content)
{
    g_autoptr(GError) error = NULL;

    dw_write_file(dw_content_document(content), "stored.hex", &dw_format_firmware,
                  &(DwWriteOptions){.sign = rig->sign}, &error);
    g_assert_no_error(error);
    uno_load(rig->uno, "stored.hex");
}

DwContent *rig_content(const Rig *rig, const char *script)
{
    DwRaster raster = dw_sign_raster(&rig->sign, (DwRaster){0});
    g_autoptr(GError) error = NULL;
    g_autoptr(DwDocument) document = dw_script_rehearse(
        &(DwSource){.label = "",
                    .text = script,
                    .options = {raster.width, raster.height, .colours = raster.colours}},
        NULL, &error);

    g_assert_no_error(error);
    return dw_content_new(document, &rig->sign, NULL, NULL);
}

DwImage *rig_noise(const Rig *rig, GRand *random, int colours)
{
    DwImage *image = dw_image_new(rig->sign.width, rig->sign.height);
    DwColourMode mode = dw_sign_kind(&rig->sign)->raster.colours;

    for (size_t i = 0; i < dw_image_area(image); i++) {
        uint32_t bits = g_rand_int(random);
        uint32_t rgb = (colours > 0 ? bits % colours * 0x9E3779U : bits) & 0xFFFFFF;
        image->dots[i] = mode == DW_COLOURS_MONO        ? (bits & 1) * DW_AMBER
                         : mode == DW_COLOURS_RED_GREEN ? dw_level_colour((int)(bits % DW_LEVELS))
                         : rgb                          ? DW_BLACK | rgb
                                                        : DW_CLEAR;
    }
    return image;
}

double rig_stream(Rig *rig, GPtrArray *images)
{
    guint seen = 1;

    rig_send(rig, images->pdata[0]);
    rig_pass(rig, 12);
    module_pins_restart_log(rig->pins);

    uno_counts(rig->uno)->unanswered = 0;

    int64_t start = uno_now(rig->uno);
    for (guint i = 1; i < images->len; i++)
        rig_send(rig, images->pdata[i]);

    double rate = (images->len - 1) * 1e6 / (double)(uno_now(rig->uno) - start);
    rig_pass(rig, 12);

    GArray *sightings = module_pins_log(rig->pins)->sightings;
    for (guint i = 1; i < images->len; i++) {
        if (dw_image_equal(images->pdata[i], images->pdata[i - 1]))
            continue;
        g_assert_cmpuint(seen, <, sightings->len);
        g_assert_true(
            dw_image_equal(g_array_index(sightings, Sighting, seen++).image, images->pdata[i]));
    }
    g_assert_cmpuint(seen, ==, sightings->len);
    g_assert_cmpint(uno_counts(rig->uno)->overruns, ==, 0);
    g_assert_cmpint(uno_counts(rig->uno)->unanswered, ==, 0);
    return rate;
}

static int compare_ints(const void *first, const void *second)
{
    return *(const int *)first - *(const int *)second;
}

Cycles rig_scroll_cycles(Rig *rig, const char *script)
{
    g_autoptr(DwContent) content = rig_content(rig, script);
    int passes[61];

    rig_store(rig, content);
    rig_pass(rig, 40);
    for (size_t i = 0; i < G_N_ELEMENTS(passes); i++) {
        uno_counts(rig->uno)->longest_pass = 0;
        rig_pass(rig, 80);
        passes[i] = (int)uno_counts(rig->uno)->longest_pass;
    }
    qsort(passes, G_N_ELEMENTS(passes), sizeof *passes, compare_ints);
    /* The 64 bytes alone take this long, so a shorter pass was no step. */
    g_assert_cmpint(passes[0], >, 64 * 17);
    return (Cycles){passes[G_N_ELEMENTS(passes) / 2], passes[G_N_ELEMENTS(passes) - 1]};
}

GPtrArray *rig_noises(const Rig *rig, int count)
{
    GPtrArray *images = g_ptr_array_new_with_free_func((GDestroyNotify)dw_image_unref);
    g_autoptr(GRand) random = g_rand_new_with_seed(16);

    while ((int)images->len < count)
        g_ptr_array_add(images, rig_noise(rig, random, 0));
    return images;
}

GPtrArray *content_pictures(const DwContent *content, int64_t ms, int count)
{
    GPtrArray *images = g_ptr_array_new_with_free_func((GDestroyNotify)dw_image_unref);

    for (; (int)images->len < count; ms = dw_content_next_change(content, ms))
        g_ptr_array_add(images, dw_content_image_at(content, ms));
    return images;
}
