/* Packed dots, and the source code round them, which real tools compile or run. */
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
    g_test_add_func("/packed/python", test_python);
    g_test_add_func("/packed/assembler", test_assembler);
    return test_run();
}
