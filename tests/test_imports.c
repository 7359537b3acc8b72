/* Other programs' files. Their own references, ImageMagick and the formats' own tools are the
 * judges. */
#include "document/palette.h"
#include "formats/format.h"
#include "support/support.h"

#define SEE "\"$CLI\" convert "

static DwDocument *read_whole(const char *path)
{
    g_autoptr(GError) error = NULL;
    DwDocument *document = dw_read_file(
        path, &(DwReadOptions){.colours = DW_COLOURS_RGB, .source_size = true, .keeps_dark = true},
        NULL, &error);

    g_assert_no_error(error);
    return document;
}

/* The frame must be what ImageMagick makes of the picture, laid over black. */
static void expect_frame(const DwDocument *document, int frame, const char *picture, int slack)
{
    g_autofree char *command =
        g_strdup_printf("convert %s -set colorspace sRGB -depth 8 rgba:expected", picture);
    g_autoptr(DwImage) image = dw_document_flatten(document, frame);
    size_t size;

    expect_output(command, "");

    g_autofree uint8_t *rgba = (uint8_t *)get_file("expected", &size);
    g_assert_cmpuint(size, ==, 4 * dw_image_area(image));
    for (size_t i = 0; i < size / 4; i++)
        for (int channel = 0; channel < 3; channel++)
            if (ABS((int)(image->dots[i] >> (16 - 8 * channel) & 255) -
                    (rgba[4 * i + channel] * rgba[4 * i + 3] + 127) / 255) > slack)
                g_error("%s: dot %zu is %08x", picture, i, image->dots[i]);
}

/* NULL, and the test is skipped, if the public files are absent. */
static const char *sample(const char *name)
{
    const char *path = dw_intern_printf("%s/%s", source_path("../shared/samples"), name);

    if (g_file_test(source_path("../shared/samples"), G_FILE_TEST_IS_DIR))
        return path;
    g_test_skip("the public sample files are absent");
    return NULL;
}

static void test_aseprite_samples(void)
{
    static const struct {
        const char *name;
        int references;
    } cases[] = {{"256_color_old_palette_chunk", 0},
                 {"background", 0},
                 {"basic-16x16", 0},
                 {"grayscale", 0},
                 {"indexed", 1},
                 {"layers_and_tags", 4},
                 {"linked_cels", 3},
                 {"tilemap", 0},
                 {"transparency", 2}};
    const char *folder = sample("aseprite");

    for (size_t i = 0; folder && i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(DwDocument) document =
            read_whole(dw_intern_printf("%s/%s.aseprite", folder, cases[i].name));
        if (cases[i].references == 0)
            expect_frame(document, 0, dw_intern_printf("'%s/%s.png'", folder, cases[i].name), 1);
        for (int frame = 0; frame < cases[i].references; frame++)
            expect_frame(document, frame,
                         dw_intern_printf("'%s/%s_%02d.png'", folder, cases[i].name, frame + 1), 2);
    }

    g_autoptr(DwDocument) raw = folder ? read_whole(sample("aseprite/rawcel.aseprite")) : NULL;
    g_autoptr(DwImage) flat = raw ? dw_document_flatten(raw, 0) : NULL;
    g_assert_true(!flat || !dw_image_is_blank(flat));
}

static void make_sprites(void)
{
    g_autofree char *command =
        g_strdup_printf("python3 '%s'", source_path("tests/support/make_sprites.py"));

    expect_output(command, "");
}

static void test_aseprite_layers(void)
{
    int colours;

    make_sprites();

    g_autoptr(DwDocument) document = read_whole("layers.aseprite");
    g_assert_cmpint(document->layer_count, ==, 3);
    g_assert_cmpstr(document->layers[0].name, ==, "พื้น");
    g_assert_false(document->layers[1].visible);
    g_assert_true(document->layers[2].visible);
    g_assert_cmpint(dw_document_frame(document, 0)->duration_ms, ==, 70);
    g_assert_cmpint(dw_document_frame(document, 1)->duration_ms, ==, 250);
    g_assert_true(dw_document_cel(document, 0, 0) == dw_document_cel(document, 1, 0));
    g_assert_cmphex(DW_DOT(dw_document_cel(document, 0, 1), 0, 0), ==, DW_RGB(0, 0, 255));
    g_assert_cmphex(dw_document_palette(document, &colours)[2], ==, DW_RGB(0, 255, 0));
    g_assert_cmpint(colours, ==, 4);
    /* A tile with one green dot at its top left, as it is and flipped both ways, over a red row. */
    expect_output("\"$CLI\" convert layers.aseprite - --map channels",
                  "3ccc\n0003\n\ncccc\n0000\n");
    expect_refusal("convert huge.aseprite -", 1, "over the limit");
    expect_refusal("convert bomb.aseprite -", 1, "its cels are over the limit");
}

static void test_piskel(void)
{
    make_sprites();
    expect_output(SEE "chunks.piskel - --map channels 2>said; grep -c see-through said",
                  "c0\n\n30\n\nfa\n1\n");

    g_autoptr(DwDocument) document = read_whole("chunks.piskel");
    g_assert_cmpint(document->layer_count, ==, 2);
    g_assert_cmpint(dw_document_frame(document, 2)->duration_ms, ==, 125);
}

static void test_piskel_samples(void)
{
    const char *folder = sample("piskel");

    for (int i = 0; folder && i < 4; i++) {
        const char *path = dw_intern_printf("%s/%s-colors-%s-transparency.piskel", folder,
                                            i & 1 ? "low" : "too-many", i & 2 ? "no" : "with");
        g_autoptr(DwDocument) document = read_whole(path);
        expect_output(
            dw_intern_printf(
                "grep -o 'base64,[A-Za-z0-9+/=]*' '%s' | cut -c8- | base64 -d >sheet.png", path),
            "");
        g_assert_cmpint(document->layer_count, ==, 1);
        for (int frame = 0; frame < dw_document_frame_count(document); frame++)
            expect_frame(document, frame,
                         dw_intern_printf("sheet.png -crop %dx%d+%d+0", document->width,
                                          document->height, frame * document->width),
                         1);
    }
}

static void test_apng_samples(void)
{
    const char *folder = sample("apng");
    g_autoptr(GDir) listing = folder ? g_dir_open(folder, 0, NULL) : NULL;
    int count = 0;

    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        if (!g_str_has_suffix(name, ".png"))
            continue;

        g_autoptr(DwDocument) document = read_whole(dw_intern_printf("%s/%s", folder, name));
        const char *stem =
            dw_intern_printf("%s/frames/%.*s", folder, (int)(strlen(name) - strlen(".png")), name);
        int frames = dw_document_frame_count(document);
        for (int frame = 0; frame < frames; frame++)
            expect_frame(document, frame, dw_intern_printf("'%s-%d.png'", stem, frame + 1), 1);
        g_assert_false(
            g_file_test(dw_intern_printf("%s-%d.png", stem, frames + 1), G_FILE_TEST_EXISTS));
        count++;
    }
    g_assert_cmpint(count, ==, folder ? 12 : 0);
}

static void test_webp_sample(void)
{
    const char *stem = sample("webp/random_lossless");
    g_autoptr(DwDocument) document = stem ? read_whole(dw_intern_printf("%s.webp", stem)) : NULL;

    for (int frame = 0; stem && frame < 3; frame++)
        expect_frame(document, frame, dw_intern_printf("'%s-%d.png'", stem, frame + 1), 1);
    g_assert_true(!stem || dw_document_frame_count(document) == 3);
}

static void test_written_animations(void)
{
    put_file("in.dws",
             "COLORS RGB\nSETCOLOR #123456\nPUTPIXEL 0,0\nDURATION 255\nNEWFRAME 7\nSETCOLOR "
             "red\nPUTPIXEL 1,0",
             -1);
    expect_output(
        "\"$CLI\" run in.dws --size 2x1 -o in.dotw;" SEE "in.dotw o.apng;" SEE "in.dotw o.webp;"
        "hex() { convert \"$@\" -depth 8 rgb:- | od -An -v -tx1 | tr -d ' \\n'; echo; };"
        "apngdis o.apng >/dev/null; hex apngframe1.png apngframe2.png; cat apngframe?.txt;"
        "convert o.webp -coalesce w%d.png; hex w0.png w1.png; webpinfo o.webp | grep "
        "Duration | tr -d ' '",
        "123456000000000000ff0000\ndelay=255/1000\ndelay=7/"
        "1000\n123456000000000000ff0000\nDuration:255\nDuration:7\n");
    for (const char *const *name = (const char *[]){"o.apng", "o.webp", NULL}; *name; name++) {
        g_autoptr(DwDocument) document = read_whole(*name);
        g_assert_cmpint(dw_document_frame_count(document), ==, 2);
        g_assert_cmpint(dw_document_frame(document, 1)->duration_ms, ==, 7);
    }
}

static void test_stills(void)
{
    expect_output("convert -seed 3 -size 48x48 plasma: -depth 8 p.png; convert p.png p.tif; "
                  "convert p.png -compress lzw -endian msb m.tiff;"
                  "convert p.png -define webp:lossless=true p.webp; convert '(' p.png -resize "
                  "16x16 ')' p.png p.ico;"
                  "convert p.png -resize 256x256 -depth 8 big.png; convert p.png big.png big.ico; "
                  "convert p.png p.png two.tif;"
                  "convert p.png -crop 13x5+0+0 +repage -threshold 50% x.xbm; convert x.xbm "
                  "-negate +level-colors black,yellow x.png",
                  "");
    static const char *const cases[][2] = {{"p.tif", "p.png"},     {"m.tiff", "p.png"},
                                           {"p.webp", "p.png"},    {"p.ico", "p.png"},
                                           {"big.ico", "big.png"}, {"x.xbm", "x.png"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(DwDocument) document = read_whole(cases[i][0]);
        expect_frame(document, 0, cases[i][1], 0);
    }
    expect_refusal("convert two.tif o.png --map rgb", 0, "only its first page");

    put_file("a.svg",
             "<?xml version='1.0' encoding='UTF-8'?>\n<svg xmlns='http://www.w3.org/2000/svg' "
             "viewBox='0 0 400 200'>"
             "<rect width='100' height='100' fill='red'/><image href='p.png' x='300' width='100' "
             "height='100'/></svg>",
             -1);
    expect_output(SEE "a.svg - --size 4x2; iconv -t UTF-16 a.svg >b; " SEE
                      "b - --size 2x1 --crop 0,0,200,100",
                  "c000\n0000\nc0\n");
}

/* No cut may crash, and each must be told as such. */
static void test_cut_files(void)
{
    make_sprites();
    expect_output("convert -seed 3 -size 20x20 plasma: -depth 8 p.png; convert p.png p.tif; "
                  "convert p.png p.ico;"
                  "convert p.png p.xbm;" SEE "layers.aseprite p.apng;" SEE
                  "layers.aseprite p.webp;" SEE "layers.aseprite p.h",
                  "");
    for (const char *const *name = (const char *[]){"layers.aseprite", "chunks.piskel", "p.apng",
                                                    "p.webp", "p.ico", "p.tif", "p.xbm", NULL};
         *name; name++) {
        size_t size;
        g_autofree char *whole = get_file(*name, &size);
        /* The last bytes of a TIFF file are of no use, and those of a text may be white space. */
        for (size_t cut = 8; cut + (g_str_equal(*name, "p.tif") ? size / 2 : 4) < size; cut += 7) {
            g_autoptr(GBytes) bytes = g_bytes_new(whole, cut);
            GError *error = NULL;
            g_assert_null(dw_read_bytes(bytes, *name, NULL, NULL, &error));
            assert_failure(error, *name);
        }
    }
}

static void test_pictures_that_went_wrong(void)
{
    g_auto(Outcome) outcome =
        shell_run("convert -size 4x1 xc:none -fill black -draw 'point 1,0' logo.png; convert -size "
                  "2x1 xc:red red.png;"
                  "convert -size 2x1 xc:black black.png;" SEE "logo.png - --size source;" SEE
                  "red.png - --size source --map mono;" SEE "black.png - --size source");

    g_assert_cmpstr(outcome.out, ==, "0f00\nff\n00\n");
    assert_contains(outcome.err, "the shape is lit");
    assert_contains(outcome.err, "all that has a colour is lit");
    assert_contains(outcome.err, "every dot is dark; try");
    expect_output("convert xc:red xc:black xc:red +append small.png; convert small.png -scale "
                  "1000% large.png;" SEE "large.png - --size 4x1 --fit stretch",
                  "c00c\n");
    put_file("art", "# a face\n#.#\n###\n", -1);
    put_file("noted", "# heart\n010\n###\n111\n", -1);
    put_file("letter", "Dear customer,\nwe are closed.\n", -1);
    expect_output(SEE "art -;" SEE "noted -", "f0f\nfff\n010\n111\n");
    expect_refusal("convert letter -", 1, ".webp .bmp");
    make_sprites();
    expect_output(SEE "turned.png - --size source", "0c\n00\n00\n00\n");
    expect_output("convert -size 3x1 -delay 10 xc:red -delay 0 -size 1x1 -page +1+0 xc:lime -delay "
                  "10 -page +2+0 xc:lime z.gif;" SEE "z.gif - --size source",
                  "ccc\n\nc3c\n\nc33\n");
}

static void test_tone(void)
{
    expect_output("convert xc:black xc:'#555555' xc:'#aaaaaa' xc:none +append t.png", "");
    static const char *const cases[][2] = {
        {"", "05a0\n"},
        {"--invert", "fa50\n"},
        {"--background red", "05ac\n"},
        {"--background white --invert", "fa50\n"},
        {"--contrast 80", "00f0\n"},
        {"--threshold 85", "0ff0\n"},
        {"--threshold 86", "00f0\n"},
        {"--crop 1,0,1,0", "5a\n"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        expect_output(dw_intern_printf(SEE "t.png - --size source %s", cases[i][0]), cases[i][1]);
    expect_output("echo 'IMPORTCROP 2,0,0,0\nIMPORTTONE 0,0,INVERT\nIMPORTBACKGROUND lime\nIMPORT "
                  "t.png' | \"$CLI\" run - --size 2x1 -o -",
                  "5c\n");
    expect_refusal("convert t.png - --crop 2,0,2,0", 1, "leaves nothing");
    expect_refusal("convert t.png - --crop 2", 2, "--crop takes");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/imports/aseprite-samples", test_aseprite_samples);
    g_test_add_func("/imports/aseprite-layers", test_aseprite_layers);
    g_test_add_func("/imports/piskel", test_piskel);
    g_test_add_func("/imports/piskel-samples", test_piskel_samples);
    g_test_add_func("/imports/apng-samples", test_apng_samples);
    g_test_add_func("/imports/webp-sample", test_webp_sample);
    g_test_add_func("/imports/written-animations", test_written_animations);
    g_test_add_func("/imports/stills", test_stills);
    g_test_add_func("/imports/cut-files", test_cut_files);
    g_test_add_func("/imports/pictures-that-went-wrong", test_pictures_that_went_wrong);
    g_test_add_func("/imports/tone", test_tone);
    return test_run();
}
