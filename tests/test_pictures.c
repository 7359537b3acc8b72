/* Pictures in and out. ImageMagick makes the inputs, and judges the outputs. */
#include "formats/format.h"
#include "support/support.h"

#define TO_GRID " && \"$CLI\" convert "
/* Four pixels: red, green, half yellow, white. */
#define STRIPES "convert xc:red xc:lime xc:'#aaaa00' xc:white +append "

static DwDocument *read_at_source_size(const char *path, GError **error)
{
    return dw_read_file(path, &(DwReadOptions){.source_size = true, .keeps_dark = true}, NULL,
                        error);
}

/* Where a value lies within `slack` of the next step, either step passes. */
static void expect_pixels(const char *label, const DwImage *image, const char *rgba_path, int slack)
{
    size_t size;
    g_autofree uint8_t *rgba = (uint8_t *)get_file(rgba_path, &size);

    g_assert_cmpuint(size, ==, dw_image_area(image) * 4);
    for (size_t i = 0; i < size / 4; i++) {
        int steps[] = {DW_LEVEL_RED(level_of(image->dots[i])),
                       DW_LEVEL_GREEN(level_of(image->dots[i]))};
        for (int channel = 0; channel < 2; channel++)
            if (ABS(rgba[4 * i + channel] * rgba[4 * i + 3] / 255.0 - steps[channel] * 85) >
                42.5 + slack)
                g_error("%s: dot %zu has level %d", label, i, level_of(image->dots[i]));
    }
}

static void check_against_imagemagick(const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(DwDocument) document = read_at_source_size(path, &error);
    g_autofree char *command =
        g_strdup_printf("convert '%s' -set colorspace sRGB -depth 8 rgba:expected", path);

    g_assert_no_error(error);
    expect_output(command, "");
    /* Decoders differ by a count or so in bringing 5 and 16 bits to 8. */
    expect_pixels(path, dw_document_cel(document, 0, 0), "expected", 2);
}

static void check_gif_case(const char *path)
{
    g_autoptr(GKeyFile) conf = g_key_file_new();
    g_autofree char *folder = g_path_get_dirname(path);
    g_autoptr(GError) error = NULL;

    g_assert_true(g_key_file_load_from_file(conf, path, G_KEY_FILE_NONE, NULL));
    g_key_file_set_list_separator(conf, ',');
    g_autofree char *input = g_key_file_get_string(conf, "config", "input", NULL);
    g_autofree char *gif = g_build_filename(folder, input, NULL);
    g_auto(GStrv) frames = g_key_file_get_string_list(conf, "config", "frames", NULL, NULL);
    g_autoptr(DwDocument) document = read_at_source_size(gif, &error);

    g_assert_no_error(error);
    /* As in a browser, each of its images has a control block, and so is a frame. */
    if (g_str_equal(input, "animation-multi-image-explicit-zero-delay.gif")) {
        g_assert_cmpint(dw_document_frame_count(document), ==, 7);
        return;
    }
    if (dw_document_frame_count(document) != (int)g_strv_length(frames))
        g_error("%s has %d frames", input, dw_document_frame_count(document));
    for (int i = 0; frames[i]; i++) {
        g_autofree char *name = g_key_file_get_string(conf, frames[i], "pixels", NULL);
        g_autofree char *pixels = g_build_filename(folder, name, NULL);
        int delay = g_key_file_get_integer(conf, frames[i], "delay", NULL);
        expect_pixels(input, dw_document_cel(document, i, 0), pixels, 0);
        g_assert_cmpint(dw_document_frame(document, i)->duration_ms, ==,
                        delay < 2 ? 100 : delay * 10);
    }
}

static void check_real_gif(const char *path)
{
    g_autoptr(DwDocument) document = read_at_source_size(path, NULL);
    g_autofree char *command = g_strdup_printf("rm -f frame-*; convert '%s' -coalesce -depth 8 "
                                               "+adjoin rgba:frame-%%d && ls frame-* | wc -l",
                                               path);
    g_autofree char *count = g_strdup_printf("%d\n", dw_document_frame_count(document));

    expect_output(command, count);
    for (int i = 0; i < dw_document_frame_count(document); i++) {
        g_autofree char *pixels = g_strdup_printf("frame-%d", i);
        expect_pixels(path, dw_document_cel(document, i, 0), pixels, 0);
    }
}

typedef struct {
    const char *folder;
    const char *suffix;
    int count;
    void (*check)(const char *path);
} Samples;

static void test_samples(gconstpointer data)
{
    const Samples *samples = data;
    g_autofree char *folder =
        g_build_filename(source_path("../shared/samples"), samples->folder, NULL);
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    int count = 0;

    if (!listing) {
        g_test_skip("the public sample files are absent");
        return;
    }
    for (const char *name; (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        if (g_str_has_suffix(name, samples->suffix)) {
            samples->check(path);
            count++;
        }
    }
    g_assert_cmpint(count, ==, samples->count);
}

static void test_fit_and_map(void)
{
    expect_output(STRIPES "s.png" TO_GRID "s.png - --size source", "c3af\n");
    expect_output("\"$CLI\" convert s.png - --size 4x3", "0000\nc3af\n0000\n");
    expect_output("\"$CLI\" convert s.png - --size 2x1 --fit cover", "3a\n");
    expect_output("\"$CLI\" convert s.png - --size 8x2 --fit stretch", "cc33aaff\ncc33aaff\n");
    /* The mean is 170,170: (255 + 0 + 170 + 255) / 4. */
    expect_output("\"$CLI\" convert s.png - --size 1x1", "a\n");
    /* Y is 76, 150, 151 and 255. */
    expect_output("\"$CLI\" convert s.png - --size source --map luma", "5aaf\n");
    expect_output("\"$CLI\" convert s.png - --size source --map mono", "0fff\n");
    expect_output(
        "convert -size 1x1 'xc:rgba(255,255,255,0.34)' a.png" TO_GRID "a.png - --size 1x1", "5\n");
    expect_output("cp s.png named.dws" TO_GRID "named.dws - --size source --sprite 2x1",
                  "c3\n\naf\n");
    expect_output("echo 'PUTPIXEL 0,0\nIMPORTSTYLE STRETCH,LUMA,NONE,2,1\nIMPORT s.png' | "
                  "\"$CLI\" run - --size 2x1 -o -",
                  "f0\n\n5a\n\naf\n");
}

static void test_dithering_keeps_the_mean(void)
{
    expect_output("convert -size 32x32 xc:'#404040' grey.png", "");
    for (DwDither dither = DW_DITHER_ORDERED; dither <= DW_DITHER_DIFFUSION; dither++) {
        DwReadOptions options = {.style = {.map = DW_MAP_MONO, .dither = dither}};
        g_autoptr(DwDocument) document = dw_read_file("grey.png", &options, NULL, NULL);
        int lit = 0;
        for (int i = 0; i < 1024; i++)
            lit += dw_document_cel(document, 0, 0)->dots[i] == dw_level_colour(15);
        g_assert_cmpint(ABS(lit - 256), <, 20);
    }
}

static void test_blue_warning(void)
{
    g_auto(Outcome) blue = shell_run("convert -size 4x4 xc:'#1020ff' b.png" TO_GRID "b.png -");
    g_auto(Outcome) fine = shell_run(STRIPES "s.png" TO_GRID "s.png -");

    g_assert_cmpint(blue.status, ==, 0);
    assert_contains(blue.err, "--map luma");
    g_assert_cmpstr(fine.err, ==, "");
}

static void test_orientation(void)
{
    /* An Exif block with the one tag 0x0112 = 6: turn a quarter clockwise to show. */
    static const char exif[] = "\xFF\xE1\0\x22"
                               "Exif\0\0MM\0\x2A\0\0\0\x08\0\x01"
                               "\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0";
    size_t size;

    expect_output("convert -size 32x32 xc:red xc:lime +append -quality 100 p.jpg", "");
    g_autofree char *plain = get_file("p.jpg", &size);
    g_autoptr(GString) tagged =
        g_string_insert_len(g_string_new_len(plain, size), 2, exif, sizeof exif);
    put_file("p.jpg", tagged->str, tagged->len);
    expect_output("\"$CLI\" convert p.jpg - --size 1x2", "c\n3\n");
}

static void test_gif_delays_and_trails(void)
{
    static const int expected_ms[] = {100, 100, 20, 500};

    expect_output("convert -size 2x1 -delay 0 xc:red -delay 1 xc:lime -delay 2 xc:yellow -delay 50 "
                  "xc:black d.gif",
                  "");
    g_autoptr(DwDocument) document = read_at_source_size("d.gif", NULL);
    g_assert_cmpint(dw_document_frame_count(document), ==, 4);
    for (int i = 0; i < 4; i++)
        g_assert_cmpint(dw_document_frame(document, i)->duration_ms, ==, expected_ms[i]);

    expect_output(
        "convert -dispose background -delay 5 -size 3x1 -fill red '(' xc:none -draw 'point 0,0' "
        "')' "
        "'(' xc:none -draw 'point 1,0' ')' '(' xc:none -draw 'point 2,0' ')' t.gif" TO_GRID
        "t.gif - --size source",
        "c00\n\n0c0\n\n00c\n");
}

static void test_refusals(void)
{
    /* Headers that promise 30,000×30,000 pixels, and bring none. */
    static const char gif[] =
        "GIF89a\x30\x75\x30\x75\0\0\0,\0\0\0\0\x01\0\x01\0\0\x02\x02\x44\x01\0;";
    static const char bmp[70] =
        "BM\0\0\0\0\0\0\0\0\x36\0\0\0\x28\0\0\0\x30\x75\0\0\x30\x75\0\0\x01\0\x18";
    static const char png[] =
        "\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\x75\x30\0\0\x75\x30\x08\x02\0\0\0\xE9\x45\x6F\xED"
        "\0\0\0\x10IDAT\x78\x9C";

    put_file("big.gif", gif, sizeof gif);
    put_file("big.bmp", bmp, sizeof bmp);
    put_file("big.png", png, sizeof png);
    expect_refusal("convert big.gif -", 1, "30000×30000 is over the limit");
    expect_refusal("convert big.bmp -", 1, "30000×30000 is over the limit");
    expect_refusal("convert big.png -", 1, "30000×30000 is over the limit");

    for (const char *const *kind = (const char *[]){"png", "gif", "bmp", "jpg", NULL}; *kind;
         kind++) {
        g_autofree char *command = g_strdup_printf(
            "convert -seed 1 -size 300x300 plasma: w.%s && head -c 3000 w.%s > cut", *kind, *kind);
        expect_output(command, "");
        expect_refusal("convert cut -", 1, "cut: the picture is damaged");
    }
    expect_refusal("convert w.png - --size source", 1, "300×300 is outside the limits");
    expect_refusal("convert w.png - --sprite 400x1", 1, "smaller than one sprite");
}

#define PIXELS " -depth 8 rgb:- | od -An -v -tx1 | tr -d ' \\n'"

static void test_exports(void)
{
    put_file("in.dws",
             "SETCOLOR 6\nPUTPIXEL 0,0\nDURATION 250\nNEWFRAME 40\nSETCOLOR 12\nPUTPIXEL 1,0", -1);
    expect_output("\"$CLI\" run in.dws --size 2x1 -o in.dotw" TO_GRID "in.dotw o.GIF && "
                  "identify -format '%T ' o.GIF && convert o.GIF -coalesce" PIXELS,
                  "25 4 55aa00000000000000ff0000");
    expect_output("\"$CLI\" convert in.dotw o.png --sheet 1 && identify -format '%wx%h ' o.png && "
                  "convert o.png" PIXELS,
                  "2x2 55aa00000000000000ff0000");
    expect_output("\"$CLI\" preview in.dotw --at 250 -o o.bmp --scale 2 && convert o.bmp -crop "
                  "2x1+1+1" PIXELS,
                  "000000ff0000");
    expect_output("echo c0 > one.grid" TO_GRID
                  "one.grid o.gif --mode shift-left && identify -format '%T ' o.gif",
                  "8 8 ");

    /* A lit LED is bright in its middle and dark in its corner, and an unlit one shows faintly. */
    for (const char *const *kind = (const char *[]){"png", "gif", NULL}; *kind; kind++) {
        g_autofree char *command = g_strdup_printf(
            "\"$CLI\" convert one.grid led.%s --look led && convert led.%s -format '%%wx%%h "
            "%%[fx:p{6,6}.r>0.9 && p{0,0}.r<0.2 && p{18,6}.r>p{23,0}.r && p{18,6}.r<0.2]' info:",
            *kind, *kind);
        expect_output(command, "24x12 1");
    }
}

int main(int argc, char **argv)
{
    static const Samples samples[] = {
        {"png", ".png", 145, check_against_imagemagick},
        {"bmp/g", ".bmp", 27, check_against_imagemagick},
        {"gif/suite", ".conf", 49, check_gif_case},
        {"gif/real", ".gif", 3, check_real_gif},
    };

    test_init(&argc, &argv);
    for (size_t i = 0; i < G_N_ELEMENTS(samples); i++) {
        g_autofree char *name = g_strconcat("/pictures/samples/", samples[i].folder, NULL);
        g_test_add_data_func(name, &samples[i], test_samples);
    }
    g_test_add_func("/pictures/fit-and-map", test_fit_and_map);
    g_test_add_func("/pictures/dithering-keeps-the-mean", test_dithering_keeps_the_mean);
    g_test_add_func("/pictures/blue-warning", test_blue_warning);
    g_test_add_func("/pictures/orientation", test_orientation);
    g_test_add_func("/pictures/gif-delays-and-trails", test_gif_delays_and_trails);
    g_test_add_func("/pictures/refusals", test_refusals);
    g_test_add_func("/pictures/exports", test_exports);
    return test_run();
}
