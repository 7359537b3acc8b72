#include "support/gpsim.h"

#include "support/support.h"

#include <stdio.h>

#define CYCLES_A_US 5
#define QUEUED_BYTES 24
#define SLICE_CYCLES 20000

struct Gpsim {
    GSubprocess *process;
    const char *const *pins;
    int64_t cycle;
};

typedef struct {
    DwPort port;
    Gpsim *sim;
} GpsimPort;

/* Returns all that it prints in answer, and notes the time. */
static char *G_GNUC_PRINTF(2, 3) ask(Gpsim *sim, const char *format, ...)
{
    GString *answer = g_string_new(NULL);
    g_autoptr(GRegex) last_line =
        g_regex_new("^([0-9]+) = 0x[0-9A-F]+\\n", G_REGEX_MULTILINE, 0, NULL);
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *commands = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_assert_true(g_output_stream_printf(g_subprocess_get_stdin_pipe(sim->process), NULL, NULL,
                                         NULL, "%s\ncycles\n", commands));
    for (;;) {
        g_autoptr(GMatchInfo) match = NULL;
        char block[4096];
        gssize count = g_input_stream_read(g_subprocess_get_stdout_pipe(sim->process), block,
                                           sizeof block, NULL, NULL);

        g_assert_cmpint(count, >, 0);
        g_string_append_len(answer, block, count);
        if (g_regex_match(last_line, answer->str, 0, &match)) {
            g_autofree char *digits = g_match_info_fetch(match, 1);
            sim->cycle = g_ascii_strtoll(digits, NULL, 10);
            g_assert_null(strstr(answer->str, "ERROR"));
            return g_string_free(answer, FALSE);
        }
    }
}

Gpsim *gpsim_start(const char *processor, const char *hex, const char *const *pins)
{
    Gpsim *sim = g_new(Gpsim, 1);

    *sim = (Gpsim){
        process_start((const char *[]){"env", "-u", "MALLOC_PERTURB_", "gpsim", "-i", NULL}), pins,
        0};
    g_free(ask(sim,
               "load %s %s\nfrequency 20000000\nmodule library libgpsim_modules\n"
               "module load usart host\nnode cable\nattach cable host.TXPIN portc7\nbreak w txreg",
               processor, hex));
    for (const char *const *pin = pins; *pin; pin++)
        g_free(ask(sim,
                   "module load FileRecorder r%1$s\nr%1$s.digital = true\nr%1$s.file = "
                   "\"%1$s.edges\"\nnode n%1$s\nattach n%1$s r%1$s.pin %1$s",
                   *pin));
    return sim;
}

int64_t gpsim_cycle(const Gpsim *sim)
{
    return sim->cycle;
}

/* It stops sooner at a byte that the chip sends, and then returns that; else -1. */
static int run_towards(Gpsim *sim, int64_t end)
{
    g_autofree char *answer = ask(sim, "break c %" G_GINT64_FORMAT "\nrun\nW", end);

    return strstr(answer, " to txreg(")
               ? (int)g_ascii_strtoll(g_strrstr(answer, "W = ") + strlen("W = "), NULL, 16)
               : -1;
}

void gpsim_run(Gpsim *sim, int64_t cycles)
{
    /* Breaks that were set earlier stop it too, and cannot be taken back. */
    for (int64_t end = sim->cycle + cycles; sim->cycle < end;)
        run_towards(sim, end);
}

static int64_t port_now(DwPort *port)
{
    return ((GpsimPort *)port)->sim->cycle / CYCLES_A_US;
}

static bool port_set_baud(DwPort *port, int baud, GError **error)
{
    g_free(ask(((GpsimPort *)port)->sim, "host.txbaud = %d", baud));
    return true;
}

static bool port_write(DwPort *port, const uint8_t *data, size_t size, GError **error)
{
    Gpsim *sim = ((GpsimPort *)port)->sim;

    /* The sending module garbles a long queue. */
    for (size_t i = 0; i < size; i++) {
        if (i > 0 && i % QUEUED_BYTES == 0)
            gpsim_run(sim, dw_port_line_time(port, QUEUED_BYTES) * CYCLES_A_US);
        g_assert_true(g_output_stream_printf(g_subprocess_get_stdin_pipe(sim->process), NULL, NULL,
                                             NULL, "host.tx = %d\n", data[i]));
    }
    return true;
}

static gssize port_read(DwPort *port, uint8_t *data, size_t size, int64_t deadline, GError **error)
{
    Gpsim *sim = ((GpsimPort *)port)->sim;
    int byte = -1;

    while (byte < 0 && port_now(port) < deadline)
        byte = run_towards(
            sim, MIN(deadline * CYCLES_A_US, (sim->cycle / SLICE_CYCLES + 1) * SLICE_CYCLES));
    if (byte < 0)
        return 0;
    *data = byte;
    /* A reply has arrived only when its last byte has left both of the USART's registers. */
    if (*data == 6)
        gpsim_run(sim, dw_port_line_time(port, 2) * CYCLES_A_US);
    return 1;
}

static void port_free(DwPort *port)
{
    g_free(port);
}

DwPort *gpsim_port(Gpsim *sim)
{
    static const DwPortClass class = {port_set_baud, port_write, port_read, port_now,
                                      .free = port_free};
    GpsimPort *self = g_new0(GpsimPort, 1);

    dw_port_init(&self->port, &class, "gpsim", NULL);
    self->sim = sim;
    return &self->port;
}

void gpsim_stop(Gpsim *sim)
{
    /* A recorder writes its last edges only when it gets another file. */
    for (const char *const *pin = sim->pins; *pin; pin++)
        g_free(ask(sim, "r%s.file = \"/dev/null\"", *pin));

    g_auto(Outcome) outcome = process_finish(sim->process, "quit\n");
    g_object_unref(sim->process);
    g_free(sim);
}

GArray *gpsim_edges(const char *pin, int64_t from)
{
    g_autofree char *path = g_strconcat(pin, ".edges", NULL);
    GArray *edges = g_array_new(FALSE, FALSE, sizeof(Edge));
    FILE *file = fopen(path, "re");
    char line[64];

    g_assert_nonnull(file);
    /* Each change is there as 0 or 1, and again in volts. */
    for (int last = -1; fgets(line, sizeof line, file);) {
        char *rest;
        int64_t cycle = g_ascii_strtoll(line, &rest, 10);
        Edge edge = {cycle, g_ascii_strtod(rest, NULL) > 0.5};
        bool is_instant =
            edges->len > 0 && g_array_index(edges, Edge, edges->len - 1).cycle == cycle;

        /* At a duty of 0, gpsim 0.32 sets a PWM pin and clears it in no time. The chip does not set
         * it. */
        if (edge.level != last && is_instant)
            g_array_set_size(edges, edges->len - 1);
        else if (edge.level != last && edge.cycle >= from)
            g_array_append_val(edges, edge);
        last = edge.level;
    }
    fclose(file);
    return edges;
}
