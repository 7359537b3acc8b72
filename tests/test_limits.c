/* Each documented limit on input, at its edge and past it, under a cap on memory. */
#include "support/support.h"

/* The sanitizer reserves terabytes of addresses, so under it the cap is its own. */
#ifdef __SANITIZE_ADDRESS__
#define CAP "export ASAN_OPTIONS=$ASAN_OPTIONS:hard_rss_limit_mb=1024:quarantine_size_mb=16;"
#else
#define CAP "ulimit -v 1048576;"
#endif

#define REPEAT(line, count) "yes '" line "' | head -n " #count

static void test_limits(void)
{
    static const struct {
        const char *command;
        /* NULL if it is within the limit. */
        const char *refusal;
    } cases[] = {
        {"truncate -s 257M big; $CLI convert big a.grid", "256 MiB"},
        {"$CLI convert /dev/zero a.grid", "256 MiB"},
        {"$CLI resync /dev/zero a.png", "256 MiB"},
        {"echo RESIZE 256,256 | $CLI run - -o a.dotw", NULL},
        {"echo RESIZE 257,1 | $CLI run -", "256"},
        {REPEAT("NEWFRAME", 19999) " | $CLI run - -o a.dotw", NULL},
        {REPEAT("NEWFRAME", 20002) " | $CLI run -", "20000"},
        {REPEAT("NEWLAYER", 15) " | $CLI run -", NULL},
        {REPEAT("NEWLAYER", 16) " | $CLI run -", "16"},
        {"yes 'NEWFRAME\nPUTPIXEL 0,0' | head -n 2046 | $CLI run - --size 256x256", NULL},
        {"yes 'NEWFRAME\nPUTPIXEL 0,0' | head -n 2060 | $CLI run - --size 256x256", "1024"},
        {"echo DURATION 3600001 | $CLI run -", "3600000"},
        {REPEAT("NEWMESSAGE a", 201) " | $CLI run -", "200"},
        {"head -c 20000 /dev/zero | tr '\\0' W >text; $CLI marquee --file text -o a.dotw", NULL},
        {"head -c 20001 /dev/zero | tr '\\0' W >text; $CLI marquee --file text -o a.dotw", "20000"},
        {"printf 'GIF89a\\377\\377\\377\\377\\0\\0\\0,\\0\\0\\0\\0\\377\\377\\377\\377\\0\\2\\0;' "
         ">a.gif; $CLI convert a.gif a.grid",
         "megapixels"},
        {"printf 'GIF89a\\0\\040\\0\\040\\0\\0\\0' >a.gif; for i in $(seq 70); do printf "
         "',\\0\\0\\0\\0\\1\\0\\1\\0\\0\\2\\0'; done >>a.gif; $CLI convert a.gif a.grid",
         "frames"},
        {"echo LOAD self.dws >self.dws; $CLI run self.dws", "8"},
        {"yes \"$(yes 1 | head -n 64 | paste -sd,)\" | head -n 500001 | $CLI scope --csv - -o "
         "a.png",
         "32 million"},
        {"head -c 1025 /dev/zero | tr '\\0' x | $CLI user add a", "1024"},
        {"$CLI capture --dir frames --keep 1000001", "1000000"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *command = g_strconcat(CAP, cases[i].command, NULL);
        g_auto(Outcome) outcome = shell_run(command);

        if (cases[i].refusal
                ? outcome.status < 1 || outcome.status > 2 ||
                      !strstr(outcome.err, cases[i].refusal) || strstr(outcome.err, "Sanitizer")
                : outcome.status != 0)
            g_error("Status %d: %s, from %s", outcome.status, outcome.err, cases[i].command);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/limits/all", test_limits);
    return test_run();
}
