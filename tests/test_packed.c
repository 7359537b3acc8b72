/* Packed dots, and the source code round them, which real tools compile or run. */
#include "formats/format.h"
#include "support/support.h"

#define HEX " && od -An -v -tx1 o.bin | tr -d ' \\n'"
/* Two frames of 3×2: 1c3/f.. and its mirror image. */
#define TWO_FRAMES "1c3\nf00\n\n3c1\n00f\n"

static void test_corners(void)
{
    static const struct {
        const char *flags;
        uint8_t first;
        uint8_t last;
    } cases[] = {{"", 0x80, 0x40}, {"--first-bit lsb", 0x01, 0x02}};

    put_file("corners.dws", "PUTPIXEL 0,0\nPUTPIXEL 49,13", -1);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *command = g_strconcat(
            "\"$CLI\" convert corners.dws o.bin --size 50x14 --bits 1 ", cases[i].flags, NULL);
        uint8_t expected[98] = {[0] = cases[i].first, [97] = cases[i].last};
        size_t size;
        expect_output(command, "");
        g_autofree char *bytes = get_file("o.bin", &size);
        g_assert_cmpmem(bytes, size, expected, sizeof expected);
    }
}

static void test_options(void)
{
    put_file("in.grid", "1c3\nf00\n", -1);
    expect_output("\"$CLI\" convert in.grid o.bin" HEX, "1c30f000");
    expect_output("\"$CLI\" convert in.grid o.bin --first-bit lsb" HEX, "c1030f00");
    expect_output("\"$CLI\" convert in.grid o.bin --bits 2" HEX, "64c0");
    expect_output("\"$CLI\" convert in.grid o.bin --order columns" HEX, "1fc030");
    expect_output("\"$CLI\" convert in.grid o.bin --order columns --serpentine" HEX, "1f0c30");
    expect_output("echo 'LOAD in.grid\nCOLORS 1' | \"$CLI\" run - -o o.bin --serpentine" HEX,
                  "e020");
    expect_output(
        "echo 'LOAD in.grid\nPACKING 1,COLUMNS,LSB,SERPENTINE\nSAVE o.bin' | \"$CLI\" run -" HEX,
        "030201");
    expect_refusal("convert in.grid o.bin --bits 3", 2, "--bits");
}

static void test_c_header(void)
{
    put_file("in.grid", TWO_FRAMES, -1);
    put_file("main.c",
             "#include <stdio.h>\n#include \"sign.h\"\n#include \"sign.h\"\nint main(void) {\n"
             "printf(\"%d %d %d \", MY_SIGN_WIDTH, MY_SIGN_HEIGHT, (int)my_sign_durations_ms[1]);\n"
             "for (int f = 0; f < MY_SIGN_FRAME_COUNT; f++)\n"
             "for (int i = 0; i < MY_SIGN_FRAME_BYTES; i++) printf(\"%02x\", "
             "my_sign_frames[f][i]);\n}\n",
             -1);
    expect_output("\"$CLI\" convert in.grid '1 My \"*#ป้าย sign.H' && mv 1*.H sign.h && "
                  "gcc -std=c99 -Wall -Wextra -Werror -pedantic main.c -o main && ./main",
                  "3 2 100 1c30f0003c1000f0");
}

static void test_names_are_distinct(void)
{
    put_file("main.c",
             "#include <stdio.h>\n#include \"หัวใจ.h\"\n#include \"ดาว.h\"\n#include "
             "\"1.h\"\n#include \"2.h\"\n"
             "int main(void) { printf(\"%d %d %d %d\", DOTS_WIDTH, STAR, DOTS_1_WIDTH, "
             "DOTS_2_WIDTH); }\n",
             -1);
    expect_output("n=1; for name in หัวใจ ดาว 1 2; do echo CLS | \"$CLI\" run - --size ${n}x1 -o "
                  "$name.h; n=$((n + 1)); done;"
                  "gcc -Wall -Werror -DSTAR=$(grep -om1 'DOTS_[0-9A-F]*_WIDTH' ดาว.h) main.c -o "
                  "main && ./main",
                  "1 2 3 4");
}

static void test_flash(void)
{
    put_file("fire.cpp",
             "#include \"fire.h\"\nvolatile int i;\nint main() { return FIRE_BYTE(i, i) + "
             "FIRE_DURATION_MS(i); }\n",
             -1);
    expect_output(dw_intern_printf("\"$CLI\" convert '%s' fire.h; build() { avr-g++ "
                                   "-mmcu=atmega328p -Os -Wall -Werror fire.cpp \"$@\" 2>&1; };"
                                   "build | grep -c 'note:.*are in flash'; build -DFIRE_IN_FLASH; "
                                   "avr-size -A a.out | awk '/^.data/ { print $2 }';"
                                   "build -DFIRE_IN_RAM | grep -c -m1 'not within region'",
                                   source_path("data/examples/campfire.dotw")),
                  "1\n0\n1\n");
}

/* Each is drawn as its library reads such a table, and built for an Uno too. */
static void test_libraries(void)
{
    static const char *const cases[][4] = {
        {"gfx", "uint8_t", "t[y * 2 + x / 8] & 0x80 >> x % 8"},
        {"u8g2", "uint8_t", "t[y * 2 + x / 8] & 1 << x % 8"},
        {"ssd1306", "uint8_t", "t[y / 8 * 9 + x] & 1 << y % 8"},
        {"gfx-rgb", "uint16_t", "t[y * 9 + x] == 0xF800"},
        {"fastled --serpentine --channels grb", "uint32_t",
         "t[y * 9 + (y % 2 ? 8 - x : x)] == 0xFF0000"},
    };

    put_file("in.dws",
             "PUTPIXEL 0,0\nNEWFRAME\nSETCOLOR 12\nPUTPIXEL 1,0\nPUTPIXEL 8,1\nPUTPIXEL 2,9", -1);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *program = g_strdup_printf(
            "#include <stdio.h>\n#include \"art.h\"\nint main() { const %s *t = art_frames[1];\n"
            "for (int y = 0; y < ART_HEIGHT; y++) for (int x = 0; x < ART_WIDTH; x++) if (%s) "
            "printf(\"%%d,%%d \", x, y);\n"
            "printf(\"%%d\", (int)ART_DURATION_MS(0)); }\n",
            cases[i][1], cases[i][2]);
        put_file("art.c", program, -1);
        expect_output(
            dw_intern_printf("\"$CLI\" convert in.dws art.h --size 9x10 --library %s 2>said;"
                             "gcc -Wall -Wextra -Werror art.c && ./a.out; avr-g++ -mmcu=atmega328p "
                             "-Wall -Werror -x c++ art.c &&"
                             "avr-nm -C a.out | grep -ci 't art_frames'; \"$CLI\" convert art.h - "
                             "--map lit | tr -cd f",
                             cases[i][0]),
            "1,0 8,1 2,9 1001\nffff");
    }
}

static void test_reading_our_own(void)
{
    static const char *const flags[] = {"", "--order columns --serpentine --first-bit lsb",
                                        ("--bits 24 --channels grb --corner bottom-right --tiles "
                                         "3x2 --tile-order columns --tile-serpentine")};

    put_file("in.dws",
             "SETCOLOR 6\nLINE 0,0,5,2\nDURATION 70\nNEWFRAME 1234\nSETCOLOR 13\nCIRCLE 3,1,2", -1);
    for (size_t i = 0; i < G_N_ELEMENTS(flags); i++) {
        g_autoptr(DwDocument) drawn =
            dw_read_file("in.dws", &(DwReadOptions){.width = 6, .height = 4}, NULL, NULL);
        expect_output(dw_intern_printf("\"$CLI\" convert in.dws ours.h --size 6x4 %s", flags[i]),
                      "");

        g_autoptr(DwDocument) read = dw_read_file("ours.h", NULL, NULL, NULL);
        dw_document_set_colours(read, DW_COLOURS_RED_GREEN, NULL, NULL);
        g_assert_true(dw_document_equal(read, drawn));
    }
    put_file("old.h",
             "/* Made by Dotwright: 3x2 dots, 4-bit, by rows, msb first. */\n"
             "static const uint8_t old_frames[OLD_FRAME_COUNT][OLD_FRAME_BYTES] = {\n{\n0x1C, "
             "0x30,\n0xF0, 0x00,\n},\n};\n",
             -1);
    expect_output("\"$CLI\" convert old.h -", "1c3\nf00\n");
}

#define RING "00ffff00\n0f0000f0\nf000000f\nf000000f\nf000000f\nf000000f\n0f0000f0\n00fffff0\n"

static void test_reading_sketches(void)
{
    static const char *const cases[][3] = {
        {"const uint8_t ring[8] PROGMEM = {0x3C,0x42,0x81,0x81,0x81,0x81,0x42,0x3E};", "", RING},
        {"int pins[] = {2, 3};\nvoid setup() { Serial.print(\"a[] = {\"); }\nbyte r[] = { // "
         "{\nB00111100, 0b01000010, 129, /* 1, */ 0x81u,"
         "0201, 0x81, 66, 62, };",
         "", RING},
        {"byte r[] = {0x3C,0x42,0x81,0x81,0x81,0x81,0xC2,0x3C};", "--array-order pages", RING},
        {"// 'bar', 3x2px\nconst unsigned char bar [] PROGMEM = {0xA0, 0x40};\nconst unsigned char "
         "baz[] = {0x40, 0xE0};",
         "--array-bits 1", "f0f\n0f0\n\n0f0\nfff\n"},
        {"int grid[2][3] = {{1, 0, 1}, {0, 1, 1}};", "--map lit", "f0f\n0ff\n"},
        {"#define LOGO_WIDTH 3\n#define LOGO_HEIGHT 1\nconst uint16_t logo[] = {0xF800, 0x07E0, "
         "0};",
         "--map channels", "c30\n"},
        {"const long a[] = {0xff0000, 0, 0, 0x00ff00}, b[] = {1};",
         "--array a --array-width 2 --array-order serpentine --map channels", "c0\n30\n"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        put_file("sketch.ino", cases[i][0], -1);
        expect_output(
            dw_intern_printf(
                "\"$CLI\" convert sketch.ino - %s 2>said; grep -c 'does not say how' said",
                cases[i][1]),
            dw_intern_printf("%s1\n", cases[i][2]));
    }
    expect_refusal("convert sketch.ino - --array c", 1, "no table “c”");
    expect_refusal("convert sketch.ino - --array-width 3", 1, "try another width");
    /* With no word of its size, a bare table of a logo is found from how its dots agree. */
    put_file("logo.dws", "COLORS 1\nFILLCIRCLE 12,11,9\nOUTTEXT 24,8,Shop\nRECTANGLE 2,1,52,22",
             -1);
    for (const char *const *library = (const char *[]){"gfx", "u8g2", "ssd1306", NULL}; *library;
         library++)
        expect_output(
            dw_intern_printf("\"$CLI\" convert logo.dws logo.h --size 56x24 --library %s; \"$CLI\" "
                             "convert logo.h meant.grid;"
                             "{ echo 'byte t[] = {'; grep '^ *0x' logo.h; echo '};'; } >bare; "
                             "\"$CLI\" convert bare - 2>said | cmp - meant.grid && echo same",
                             *library),
            "same\n");
}

static void test_python(void)
{
    put_file("in.grid", TWO_FRAMES, -1);
    expect_output(
        "\"$CLI\" convert in.grid ป้าย.py && cp ป้าย.py m.py && python3 -B -c "
        "'from m import *; print(DOTS_WIDTH, [f.hex() for f in DOTS_FRAMES], DOTS_DURATIONS_MS)'",
        "3 ['1c30f000', '3c1000f0'] [100, 100]\n");
}

static void test_assembler(void)
{
    put_file("in.grid", TWO_FRAMES, -1);
    expect_output("\"$CLI\" convert in.grid a.asm && sdas8051 -o a.rel a.asm && "
                  "sdld -n -b _CODE=0 -i a.ihx a.rel >/dev/null && makebin -p a.ihx o.bin" HEX,
                  "1c30f0003c1000f0");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/packed/corners", test_corners);
    g_test_add_func("/packed/options", test_options);
    g_test_add_func("/packed/c-header", test_c_header);
    g_test_add_func("/packed/names-are-distinct", test_names_are_distinct);
    g_test_add_func("/packed/flash", test_flash);
    g_test_add_func("/packed/libraries", test_libraries);
    g_test_add_func("/packed/reading-our-own", test_reading_our_own);
    g_test_add_func("/packed/reading-sketches", test_reading_sketches);
    g_test_add_func("/packed/python", test_python);
    g_test_add_func("/packed/assembler", test_assembler);
    return test_run();
}
