/* Each documented limit on input, at its edge and past it, under a cap on memory. */
#include "support/support.h"

/* The sanitizer reserves terabytes of addresses, so under it the cap is its own. */
#ifdef __SANITIZE_ADDRESS__
#define CAP "export ASAN_OPTIONS=$ASAN_OPTIONS:hard_rss_limit_mb=1024:quarantine_size_mb=16;"
#else
#define CAP "ulimit -v 1048576;"
#endif

/* A document of one dot, with more members that a command prints. */
#define DOCUMENT(members)                                                                          \
    "{ printf "                                                                                    \
    "'{\"format\":\"dotwright\",\"version\":1,\"width\":1,\"height\":1,\"frames\":[{\"cels\":[["   \
    "\"f\"]]}],';" members "; echo '}'; } >in.dotw;"
#define LETTERS(count) "$(head -c " #count " /dev/zero | tr '\\0' W)"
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
        {"echo RESIZE 257,1 | $CLI run -", "must be from 1 to 256"},
        {REPEAT("NEWFRAME", 19999) " | $CLI run - -o a.dotw", NULL},
        {REPEAT("NEWFRAME", 20002) " | $CLI run -", "at most 20000 frames"},
        {REPEAT("NEWLAYER", 15) " | $CLI run -", NULL},
        {REPEAT("NEWLAYER", 16) " | $CLI run -", "at most 16 layers"},
        {"yes 'NEWFRAME\nPUTPIXEL 0,0' | head -n 2046 | $CLI run - --size 256x256", NULL},
        {"yes 'NEWFRAME\nPUTPIXEL 0,0' | head -n 2060 | $CLI run - --size 256x256", "at most 1024"},
        {"echo DURATION 3600001 | $CLI run -", "from 1 to 3600000"},
        {REPEAT("NEWMESSAGE a", 201) " | $CLI run -", "at most 200 messages"},
        {"head -c 20000 /dev/zero | tr '\\0' W >text; $CLI marquee --file text -o a.dotw", NULL},
        {"head -c 20001 /dev/zero | tr '\\0' W >text; $CLI marquee --file text -o a.dotw",
         "the limit of 20000"},
        {"printf 'GIF89a\\377\\377\\377\\377\\0\\0\\0,\\0\\0\\0\\0\\377\\377\\377\\377\\0\\2\\0;' "
         ">a.gif; $CLI convert a.gif a.grid",
         "megapixels"},
        {"printf 'GIF89a\\0\\040\\0\\040\\0\\0\\0' >a.gif; for i in $(seq 70); do printf "
         "',\\0\\0\\0\\0\\1\\0\\1\\0\\0\\2\\0'; done >>a.gif; $CLI convert a.gif a.grid",
         "at most 59 frames"},
        {"echo NAMELAYER " LETTERS(1000) " | $CLI run -", NULL},
        {"echo NAMELAYER " LETTERS(1001) " | $CLI run -", "the limit of 1000"},
        {"echo NEWLAYER " LETTERS(1000000) " | $CLI run -", "the limit of 1000"},
        {"$CLI marquee A --font Loma:256 --size 256x256 -o a.png", NULL},
        {"$CLI marquee A --font Loma:257 -o a.png", "size must be from 1 to 256"},
        {DOCUMENT("echo '\"messages\":[{\"text\":\"'" LETTERS(
             20001) "'\"}]'") "$CLI convert in.dotw a.dotw",
         "the limit of 20000"},
        /* Its field grows when it is filled in. */
        {"$CLI marquee " LETTERS(19991) "{date-be} -o a.dotw", NULL},
        /* The first release could store such a name, so it opens whole. */
        {DOCUMENT("echo '\"layers\":[{\"name\":\"'" LETTERS(
             1000000) "'\"}]'") "$CLI convert in.dotw a.dotw 2>&1 | grep 'the limit of 1000' && "
                                "test $(wc -c <a.dotw) -gt 1000000",
         NULL},
        {DOCUMENT(
             "echo '\"x\":['; " REPEAT("{},", 2900000) "; echo '0]'") "$CLI convert in.dotw a.dotw",
         "more than a document can"},
        {DOCUMENT("echo '\"x\":['; " REPEAT("[[[[]]]],",
                                            1000000) "; echo '0]'") "$CLI convert in.dotw a.dotw",
         "more than a document can"},
        /* As whole strips, these messages would take 2 GB. */
        {"{ echo SIGNSIZE 256,256; echo MESSAGEFONT DejaVu Sans Bold; yes NEWMESSAGE " LETTERS(
             200) " | head -n 199; } | $CLI run - -o a.dotw && $CLI preview a.dotw --at 900000000 "
                  "-o a.png",
         NULL},
        /* Undo keeps a copy of the message for each step, which would be 1.2 GB in all. */
        {"{ printf 'MESSAGE '; " REPEAT(
             "ก", 20000) " | tr -d '\\n'; echo; yes 'MESSAGELEVEL 1\nMESSAGELEVEL 2' | head -n "
                         "20000; echo UNDO; } | $CLI run -",
         NULL},
        {"echo LOAD self.dws >self.dws; $CLI run self.dws", "at most 8 deep"},
        {"yes \"$(yes 1 | head -n 64 | paste -sd,)\" | head -n 500001 | $CLI scope --csv - -o "
         "a.png",
         "32 million"},
        {"head -c 1025 /dev/zero | tr '\\0' x | $CLI user add a", "longer than 1024 bytes"},
        {"$CLI capture --dir frames --keep 1000001", "from 1 to 1000000"},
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
