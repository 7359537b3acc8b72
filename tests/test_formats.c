/* Documents, raw pictures and grids; encodings; and saving that cannot lose a file. */
#include "base/files.h"
#include "formats/format.h"
#include "support/support.h"

#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#define FIXTURE source_path("tests/fixtures/version-1.dotw")

static DwDocument *read_data(const char *name, const void *data, size_t size, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);

    return dw_read_bytes(bytes, name, NULL, NULL, error);
}

static void expect_unreadable(const char *name, const void *data, size_t size, const char *reason)
{
    g_autoptr(GError) error = NULL;

    g_assert_null(read_data(name, data, size, &error));
    assert_failure(error, reason);
}

static void test_version_1(void)
{
    g_autoptr(DwDocument) document = dw_read_file(FIXTURE, NULL, NULL, NULL);
    const DwMessage *message = document->messages->pdata[0];

    assert_frame(document, 0, "1c1/22.");
    assert_frame(document, 1, "3../..a");
    g_assert_cmpint(dw_document_frame(document, 1)->duration_ms, ==, 40);
    g_assert_true(dw_display_mode_equal(&document->display_mode,
                                        &(DwDisplayMode){DW_MODE_SHIFT_UP, 120, 400, 200}));
    g_assert_cmpstr(document->layers[0].name, ==, "พื้น");
    g_assert_cmpstr(message->text, ==, "สวัสดี \"25°C\"");
    g_assert_cmpint(message->pause_ms, ==, 1500);

    g_assert_true(dw_write_file(document, "again.dotw", &dw_format_dotw, NULL, NULL));
    g_autofree char *written = get_file("again.dotw", NULL);
    g_autofree char *original = get_file(FIXTURE, NULL);
    g_assert_cmpstr(written, ==, original);
}

static void test_damaged_documents(void)
{
    static const char *const cases[][3] = {
        {"\"version\": 1", "\"version\": 7", "format version 7, from a newer Dotwright"},
        {"\"dotwright\"", "\"other\"", "not a Dotwright document"},
        {"\"width\": 3", "\"width\": 257", "“width” must be from 1 to 256, not 257"},
        {"\"width\": 3,", "", "“width” is missing"},
        {"\"height\": 2", "\"height\": \"2\"", "“height” must be of the JSON type int"},
        {"\"levels\": 16", "\"levels\": 4", "must be 2 or 16"},
        {"\"mode\": \"shift-up\"", "\"mode\": \"spin\"", "“spin” is not one of"},
        {"\"00a\"", "\"00g\"", "frame 2: row 2 must be a string of 3 hex digits"},
        {"\"00a\"", "\"00aa\"", "frame 2: row 2"},
        {"\"00a\"", "null", "frame 2: row 2"},
        {"\"duration_ms\": 40", "\"duration_ms\": 0", "frame 2: “duration_ms” must be from 1"},
        {"\"level\": 12", "\"level\": 16", "message 1: “level”"},
        {"\"height\": 2,", "\"height\": 2", "line 6: the document is damaged"},
    };
    g_autofree char *original = get_file(FIXTURE, NULL);

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GString) text = g_string_new(original);
        g_assert_cmpuint(g_string_replace(text, cases[i][0], cases[i][1], 1), ==, 1);
        expect_unreadable("d.dotw", text->str, text->len, cases[i][2]);
    }
    for (size_t size = 0; size < strlen(original) - 1; size++)
        expect_unreadable("d.dotw", original, size, "d.dotw: ");
}

static void test_sizes_round_trip(void)
{
    static const int sizes[][2] = {{1, 1}, {256, 256}, {1, 256}, {50, 14}};
    g_autoptr(GRand) random = g_rand_new_with_seed(2);

    for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++) {
        g_autoptr(DwImage) image = noise(random, sizes[i][0], sizes[i][1]);
        g_autoptr(DwDocument) document = dw_document_new_for_image(image, DW_COLOURS_RED_GREEN);
        for (int grid = 0; grid < 2; grid++) {
            g_assert_true(dw_write_file(document, "copy", grid ? &dw_format_grid : &dw_format_dotw,
                                        NULL, NULL));
            g_autoptr(DwDocument) copy = dw_read_file("copy", NULL, NULL, NULL);
            g_assert_true(dw_document_equal(copy, document));
        }
    }
}

static void test_one_colour(void)
{
    const char *text = "{\"format\":\"dotwright\",\"version\":1,\"width\":3,\"height\":1,"
                       "\"levels\":2,\"frames\":[{\"cels\":[[\"10F\"]]}]}";
    g_autoptr(DwDocument) document = read_data("m", text, strlen(text), NULL);

    g_assert_cmpint(document->colours, ==, DW_COLOURS_MONO);
    assert_frame(document, 0, "f.f");
}

static void test_raw(void)
{
    uint8_t data[1025] = {[32 * 3 + 1] = 12, [1023] = 5};
    g_autoptr(DwDocument) document = read_data("HEART", data, 1024, NULL);
    g_autoptr(DwDocument) expected =
        draw(32, 32, "SETCOLOR 12\nPUTPIXEL 3,1\nSETCOLOR 5\nPUTPIXEL 31,31");
    g_autoptr(GBytes) written = dw_write_bytes(expected, "x", &dw_format_raw, NULL, NULL);

    g_assert_true(dw_document_equal(document, expected));
    g_assert_cmpmem(g_bytes_get_data(written, NULL), g_bytes_get_size(written), data, 1024);
    expect_unreadable("a.raw", data, 1025, "exactly 1024 bytes long, but this one has 1025");
    expect_unreadable("A.PIC", data, 1000, "but this one has 1000");
    expect_unreadable("a.raw", data, 0, "but this one has 0");
    data[70] = 16;
    expect_unreadable("A", data, 1024, "byte 70 (dot 2,6) has level 16");

    /* Levels 9 to 13 are white space in a text file, and 0 and 14 look like UTF-16. */
    for (uint8_t level = 0; level < 16; level++) {
        memset(data, level, 1024);
        g_autoptr(DwDocument) flat = read_data("FLAT.DAT", data, 1024, NULL);
        g_assert_cmpint(level_of(DW_DOT(dw_document_cel(flat, 0, 0), 31, 31)), ==, level);
    }
}

static void test_grids(void)
{
    static const char *const bad[][2] = {
        {"00\n0x\n", "g.grid:2: column 2 has “x”"},
        {"00\n000\n", "g.grid:2: this row has 3 dots, but the first has 2"},
        {"00\n0\n", "g.grid:2: this row has 1 dots"},
        {"00\n00\n\n00\n", "g.grid:4: this frame has 1 rows"},
        {"\n\n", "no rows"},
    };
    const char *text = "\n 0F \n1a\n\n\n00\nC0";
    g_autoptr(DwDocument) document = read_data("any", text, strlen(text), NULL);
    g_autoptr(GBytes) written = dw_write_bytes(document, "x", &dw_format_grid, NULL, NULL);
    g_autofree char *wide = g_strnfill(257, '0');

    g_assert_cmpmem(g_bytes_get_data(written, NULL), g_bytes_get_size(written),
                    "0f\n1a\n\n00\nc0\n", 13);
    for (size_t i = 0; i < G_N_ELEMENTS(bad); i++)
        expect_unreadable("g.grid", bad[i][0], strlen(bad[i][0]), bad[i][1]);
    expect_unreadable("g.grid", wide, 257, "257×1 is outside the limits");
}

static void test_encodings(void)
{
    static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "TIS-620"};
    static const char *const line_ends[] = {"\n", "\r\n", "\r", "\r\r\n"};
    g_autoptr(DwDocument) expected = draw(32, 32, "SETCOLOR 3\nLINE 0,0,9,4");

    for (size_t i = 0; i < G_N_ELEMENTS(encodings) * 8; i++) {
        const char *encoding = encodings[i / 8];
        bool marked =
            g_str_equal(encoding, "UTF-32LE") || (i % 2 == 1 && !g_str_equal(encoding, "TIS-620"));
        g_autofree char *text = g_strjoin(line_ends[i / 2 % 4], marked ? "\uFEFF# หัวใจ" : "# หัวใจ",
                                          "setcolor 3", "", "line 0,0,9,4", "", NULL);
        size_t size;
        g_autofree char *data = g_convert(text, -1, encoding, "UTF-8", NULL, &size, NULL);
        g_autoptr(DwDocument) document = read_data("script", data, size, NULL);
        g_assert_nonnull(document);
        g_assert_true(dw_document_equal(document, expected));
    }
}

static void test_opening_a_script_writes_nothing(void)
{
    const char *text = "BAR 0,0,1,1\nSAVE made.raw\nCLS\nLOAD made.raw\nSENDDATA";
    g_autoptr(DwDocument) document = read_data("s.dws", text, strlen(text), NULL);

    g_assert_cmpint(level_of(DW_DOT(dw_document_cel(document, 0, 0), 1, 1)), ==, 15);
    g_assert_false(g_file_test("made.raw", G_FILE_TEST_EXISTS));
    put_file("loop.dws", "LOAD loop.dws", -1);
    expect_unreadable("loop.dws", "LOAD loop.dws", 13, "at most 8 deep");
}

/* The disk "fills" after 0 bytes, then 97, and so on, until a save gets through. */
static void test_full_disk(void)
{
    g_autoptr(DwDocument) document = draw(32, 32, "BAR 0,0,9,9");
    struct rlimit unlimited;
    int failures = 0;

    getrlimit(RLIMIT_FSIZE, &unlimited);
    g_assert_cmpint(mkdir("disk", 0700), ==, 0);
    put_file("disk/work.dotw", "old", -1);
    for (rlim_t room = 0;; room += 97, failures++) {
        g_autoptr(GError) error = NULL;
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){room, unlimited.rlim_max});
        bool saved = dw_write_file(document, "disk/work.dotw", &dw_format_dotw, NULL, &error);
        setrlimit(RLIMIT_FSIZE, &unlimited);
        if (saved)
            break;
        assert_failure(error, "Cannot write disk/work.dotw: File too large");
        expect_output("ls -A disk; cat disk/work.dotw", "work.dotw\nold");
    }
    g_autoptr(DwDocument) saved = dw_read_file("disk/work.dotw", NULL, NULL, NULL);
    g_assert_true(dw_document_equal(saved, document));
    g_assert_cmpint(failures, >, 10);
}

static void test_killed_while_saving(void)
{
    static const char *const calls[] = {"write", "fsync", "rename"};

    put_file("new.grid", "ff\n", -1);
    for (size_t i = 0; i < G_N_ELEMENTS(calls); i++) {
        g_autofree char *command =
            g_strdup_printf("strace -o /dev/null -e inject=/^%s:signal=KILL \"$CLI\" convert "
                            "new.grid work.grid; echo $?; cat work.grid",
                            calls[i]);
        put_file("work.grid", "01\n", -1);
        expect_output(command, "137\n01\n");
    }
}

static void test_save_keeps_links_and_permissions(void)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static("new", 3);

    expect_output("echo old > real; chmod 640 real; ln -s real link", "");
    g_assert_true(dw_file_write("link", bytes, NULL));
    expect_output("readlink link; stat -c %a real; cat real", "real\n640\nnew");
}

static void test_oversized_file(void)
{
    expect_output("truncate -s 300M big.dotw", "");
    expect_refusal("convert big.dotw -", 1, "over the limit of 256 MiB");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/formats/version-1", test_version_1);
    g_test_add_func("/formats/damaged-documents", test_damaged_documents);
    g_test_add_func("/formats/sizes-round-trip", test_sizes_round_trip);
    g_test_add_func("/formats/one-colour", test_one_colour);
    g_test_add_func("/formats/raw", test_raw);
    g_test_add_func("/formats/grids", test_grids);
    g_test_add_func("/formats/encodings", test_encodings);
    g_test_add_func("/formats/opening-a-script-writes-nothing",
                    test_opening_a_script_writes_nothing);
    g_test_add_func("/formats/full-disk", test_full_disk);
    g_test_add_func("/formats/killed-while-saving", test_killed_while_saving);
    g_test_add_func("/formats/save-keeps-links-and-permissions",
                    test_save_keeps_links_and_permissions);
    g_test_add_func("/formats/oversized-file", test_oversized_file);
    return test_run();
}
