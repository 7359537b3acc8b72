/* From launch to the first painted frame: the studio against an empty window, in turns. */
#include "support/support.h"

#define RUNS 61

enum {
    EMPTY,
    STUDIO
};

static const char *preload;
static const char *programs[2];

static int compare(const void *first, const void *second)
{
    return (*(const double *)first > *(const double *)second) -
           (*(const double *)first < *(const double *)second);
}

static double median(double *values)
{
    qsort(values, RUNS, sizeof *values, compare);
    return values[RUNS / 2];
}

static void measure(const char *renderer)
{
    g_autofree char *preloading = g_strconcat("LD_PRELOAD=", preload, NULL);
    g_autofree char *rendering = g_strconcat("GSK_RENDERER=", renderer, NULL);
    double ms[2][RUNS];
    double megabytes[2][RUNS];

    for (int i = 0; i < 2 * RUNS; i++) {
        int64_t start = g_get_monotonic_time();
        g_autoptr(GSubprocess) process = process_start(
            (const char *[]){"env", preloading, rendering, "GTK_A11Y=none", programs[i % 2], NULL});
        g_autofree char *kilobytes = process_read_line(process, false);

        ms[i % 2][i / 2] = (double)(g_get_monotonic_time() - start) / 1000;
        megabytes[i % 2][i / 2] = g_ascii_strtod(kilobytes, NULL) * 1024 / 1e6;
        g_subprocess_wait(process, NULL, NULL);
    }
    g_print("Start-up with %s: %.0f ms and %.1f MB; an empty window %.0f ms and %.1f MB; so %.2f "
            "and %.2f times\n",
            renderer, median(ms[STUDIO]), median(megabytes[STUDIO]), median(ms[EMPTY]),
            median(megabytes[EMPTY]), median(ms[STUDIO]) / median(ms[EMPTY]),
            median(megabytes[STUDIO]) / median(megabytes[EMPTY]));
}

static void bench(void)
{
    measure("cairo");
    measure("gl");
}

int main(int argc, char **argv)
{
    g_assert_cmpint(argc, ==, 4);
    preload = g_canonicalize_filename(argv[1], NULL);
    programs[EMPTY] = g_canonicalize_filename(argv[2], NULL);
    programs[STUDIO] = g_canonicalize_filename(argv[3], NULL);
    test_init(&argc, &argv);
    g_test_add_func("/bench/start-up", bench);
    return test_run();
}
