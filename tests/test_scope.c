/* Waveforms and CSV files. */
#include "bench/scope.h"
#include "support/faulty_line.h"
#include "support/support.h"
#include "virtual/vga.h"

static void rows_of(const DwScreen *screen, int column, int *top, int *bottom)
{
    for (*top = 0; *top < 480 && !screen->cells[*top][column];)
        ++*top;
    for (*bottom = *top; *bottom < 479 && screen->cells[*bottom + 1][column];)
        ++*bottom;
    g_assert_cmpint(*top, <, 480);
}

static void expect_unbroken(const DwScreen *screen)
{
    for (int column = 0, last_top = 0, last_bottom = 479, top, bottom; column < 128;
         column++, last_top = top, last_bottom = bottom) {
        rows_of(screen, column, &top, &bottom);
        g_assert_true(top <= last_bottom && bottom >= last_top);
    }
}

static void test_waves(void)
{
    /* One cycle of half the height, raised by a quarter: the rows at 1/8 and at 5/8 of the way. */
    static const int rows[][2] = {{95, 264}, {60, 299}, {120, 240}, {269, 150}};

    for (int shape = DW_WAVE_SINE; shape < DW_WAVE_BARS; shape++) {
        g_autofree DwScreen *screen = g_new0(DwScreen, 1);
        dw_screen_plot_wave(screen, &(DwWave){shape, 1, 50, 25, 5});
        g_assert_cmpint(screen->cells[rows[shape][0]][16] | screen->cells[rows[shape][0] - 1][16],
                        ==, 5);
        g_assert_cmpint(screen->cells[rows[shape][1]][80] | screen->cells[rows[shape][1] - 1][80],
                        ==, 5);
        for (int cycles = 0; cycles <= 64; cycles += 7) {
            *screen = (DwScreen){0};
            dw_screen_plot_wave(screen, &(DwWave){shape, cycles, 30 + 2 * cycles, -20, 7});
            expect_unbroken(screen);
        }
    }
    expect_output(
        "$CLI scope --wave bars -o bars.png; convert bars.png -format '%wx%h ' -write info: -crop "
        "640x1+0+200 -sample 8x1! -depth 8 rgb:- | tail -c 24 | od -An -tx1 -v | tr -d ' \\n'",
        "ffffffffff0000ffff00ff00ff00ffff00000000ff000000");
    expect_output("$CLI scope --wave sine --frequency 0 --colour red --graticule -o - | sed -n "
                  "'1p;7p;241p' | cut -c1-18; $CLI scope --wave sine --port virtual:vga,fast -o "
                  "a.gif; identify -format '%wx%h %k' a.gif",
                  "444444444444444444\n400000000000000040\n111111111111111111\n640x480 2");
}

static void test_spike(void)
{
    DwCsvColumn column = {.values =
                              g_array_set_size(g_array_new(FALSE, TRUE, sizeof(double)), 1000000)};
    g_autofree DwScreen *screen = g_new0(DwScreen, 1);
    int top;
    int bottom;

    g_array_index(column.values, double, 654321) = 1;
    g_array_index(column.values, double, 999999) = -1;
    g_assert_true(dw_screen_plot_columns(screen, (const DwCsvColumn *[]){&column}, dw_trace_colours,
                                         1, &(DwSpan){0}, NULL));
    expect_unbroken(screen);
    for (int x = 0; x < 128; x++) {
        rows_of(screen, x, &top, &bottom);
        g_assert_cmpint(top < 30, ==, x == 83);
        g_assert_cmpint(bottom > 450, ==, x == 127);
    }
    g_array_unref(column.values);
}

static char *usual_columns_of(const char *text)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) columns = dw_csv_parse(text, "t", &error);
    const DwCsvColumn *chosen[3];
    GString *found = g_string_new(NULL);

    g_assert_no_error(error);
    for (int i = 0, count = dw_usual_columns(columns, chosen); i < count; i++) {
        g_string_append_printf(found, "%s%s:", i ? " " : "",
                               chosen[i]->fault ? chosen[i]->fault : chosen[i]->name);
        for (guint row = 0; row < chosen[i]->values->len; row++)
            g_string_append_printf(found, " %g", g_array_index(chosen[i]->values, double, row));
    }
    return g_string_free(found, FALSE);
}

static void test_dialects(void)
{
    static const char *const cases[][2] = {
        {"t,a,b\n0,1.5,-2\n1,2.5e-1,+3E2\n", "a: 1.5 0.25 b: -2 300"},
        {"My scope\nPoints;3\n\nZeit;U [V]\n0,0;1,5\n;\n\n0,1;−2,5E-1\n0,2;1.000,5\n",
         "U [V]: 1.5 -0.25 1000.5"},
        {"Model,TDS\nSample Interval,1e-6\nTIME,CH1,\n-1e-6,3,\n0,4,\n1e-6,2,\n", "CH1: 3 4 2"},
        {"X,CH1,Start,Increment,\nSequence,VOLT,-0.006,1e-5\n0,2.0,\n1,1.0,\n2,3.0,\n",
         "CH1: 2 1 3"},
        {"x-axis,1,2\nsecond,Volt,Volt\n0,5,6\n1,4,7\n", "1: 5 4 2: 6 7"},
        {"Record Length,3,,0,5\nSource,CH1,,1,4\nUnits,V,,2,6\n,,,3,7\n,,,4,1\n",
         "Column 5: 5 4 6 7 1"},
        {"\"a, \"\"b\"\"\",c\n\"1,5\",7\n\"0,5\",8\n", "a, \"b\": 1.5 0.5 c: 7 8"},
        {"volts\n1,5\n2,25\n-0,5\n", "volts: 1.5 2.25 -0.5"},
        {"1,5\n2\n-0,5\n", "Column 1: 1.5 2 -0.5"},
        {"3,5\n2,6\n", "Column 1: 3 2 Column 2: 5 6"},
        {"3, 5\n2, 6\n", "Column 1: 3 2 Column 2: 5 6"},
        {"4\n\n5\n3\n", "Column 1: 4 5 3"},
        {"t\ta\tb\n0\t\t1\n1\t2\tNaN\n2\t3\t4\n3\t1\t1\n", "a: nan 2 3 1 b: 1 nan 4 1"},
        {"# t   v\n  0   1.0\n  1  -1.0\n", "v: 1 -1"},
        {"date,temp,wind\n2026-01-01 10:00,20,3\n2026-01-01 11:00,21,1\n", "temp: 20 21 wind: 3 1"},
        {"t,v\n0,1\n1,3\n2,2\nMean,2\nEnd\n", "v: 1 3 2"},
        {"t,v\n0,1\n1,3\n2,oops\n3,2\n", "t:4: “oops” is not a number: 1 3 nan 2"},
        {"t,v\n0,10\n1,30\n2,\n3,NaN\n4,20\n", "v: 10 30 nan nan 20"},
        {"m,sales,share\n1,950,5%\n2,\"1,050\",7%\n3,\"1,000,000\",6%\n",
         "sales: 950 1050 1e+06 share: 5 7 6"},
        {"a,b\n\"1,500\",2\n\"0,250\",1\n", "a: 1.5 0.25 b: 2 1"},
        {"t;v\n0;950,5\n1;1 010,5\n2;-2\u00a0000\n3;1\u202f000\u202f000\n4;3'500\n",
         "v: 950.5 1010.5 -2000 1e+06 3500"},
        {"t;v\n0;1\n1;2\n2;1 0100\n3;3\n", "t:4: “1 0100” is not a number: 1 2 nan 3"},
        {"1 200\n2 100\n3 300\n", "Column 2: 200 100 300"},
        {"v\n7\n", "v: 7"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *found = usual_columns_of(cases[i][0]);
        g_assert_cmpstr(found, ==, cases[i][1]);
    }
}

static void test_command(void)
{
    put_file("a.csv", "t,Up,ลง,c,d\n0,0,1,0,0\n1,1,0,0,0\n", -1);
    expect_output("$CLI scope --csv a.csv --column up --column 3 -o a.grid; sed -n '25p;241p;456p' "
                  "a.grid | cut -c1,64,128",
                  "603\n070\n306\n");
    expect_output("{ printf '\\377\\376'; sed 's/,/;/g; s/$/\\r/' a.csv | iconv -t UTF-16LE; } "
                  ">b.csv; $CLI scope --csv b.csv --column UP --column ลง -o - | cmp - a.grid",
                  "");
    expect_refusal("scope --csv a.csv --column x", 1, "the file has: “t”, “Up”, “ลง”, “c”, “d”");
    expect_refusal("scope --csv a.csv --column 1 --column 2 --column 3 --column 4", 2,
                   "three columns");
    expect_refusal("scope --csv a.grid.absent", 1, "a.grid.absent");
    expect_refusal("scope --csv /dev/null", 1, "no column of numbers");
    expect_refusal("scope", 2, "--wave");
    expect_refusal("scope --wave sine -o a.dotw", 2, "must end in");
    expect_refusal("scope --wave sine --port virtual:panel", 1, "needs a vga board");
}

static void test_faults(void)
{
    g_autofree DwScreen *screen = g_new0(DwScreen, 1);

    dw_screen_plot_wave(screen, &(DwWave){DW_WAVE_SQUARE, 9, 60, 0, 6});

    g_autoptr(DwRequestBatch) batch = dw_screen_batch(screen);
    for (int i = 0; i < 200; i++) {
        g_autoptr(FaultyLine) line = faulty_line_new_for(&dw_virtual_vga);
        g_autoptr(DwDevice) device = faulty_line_device(line, DW_PROTOCOL_AUTO);
        const DwVirtualVga *board = dw_virtual_board_state(line->board);

        line->fault = FAULT_DROP + i % FAULT_UNPLUG;
        line->direction = i / 100;
        line->position = i % 100 * (i < 100 ? 41 : 3);
        line->value = 0x40;
        if (!dw_device_send_batch(device, batch, NULL)) {
            g_assert_true(line->is_unplugged && !board->has_picture);
            line->is_unplugged = false;
            g_assert_true(dw_device_poll(device, &(int64_t){0}, NULL));
        }
        g_assert_true(line->has_struck && board->has_picture);
        g_assert_cmpmem(board->cells, VGA_CELLS, screen->cells, VGA_CELLS);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/scope/waves", test_waves);
    g_test_add_func("/scope/spike", test_spike);
    g_test_add_func("/scope/dialects", test_dialects);
    g_test_add_func("/scope/command", test_command);
    g_test_add_func("/scope/faults", test_faults);
    return test_run();
}
