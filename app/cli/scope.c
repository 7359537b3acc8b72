#include "bench/scope.h"
#include "base/files.h"
#include "cli/target.h"

#include <math.h>

typedef struct {
    int shape;
    const char *csv;
    const char *const *columns;
    double cycles;
    double amplitude;
    double offset;
    int colour;
    bool graticule;
    const char *output;
} Request;

static double given_or(double value, double usual)
{
    return isnan(value) ? usual : value;
}

static bool plot_csv(DwScreen *screen, const Request *request, GError **error)
{
    int named = request->columns ? (int)g_strv_length((char **)request->columns) : 0;
    uint8_t colours[DW_MAX_TRACES];
    const DwCsvColumn *chosen[DW_MAX_TRACES];

    if (named > DW_MAX_TRACES)
        return dw_fail(error, DW_ERROR_USAGE, _("--column: three columns can be plotted at most"));

    g_autoptr(GString) notes = g_string_new(NULL);
    g_autoptr(GPtrArray) columns = dw_csv_read(request->csv, notes, error);
    g_autofree char *label = dw_file_label(request->csv);

    dw_cli_say_notes(notes->str);
    if (!columns)
        return false;
    for (int i = 0; i < named; i++)
        if (!(chosen[i] = dw_csv_find(columns, request->columns[i], error))) {
            g_prefix_error(error, "%s: ", label);
            return false;
        }
    /* A later trace whose colour the first has taken gets the first's own. */
    for (int i = 0; i < DW_MAX_TRACES; i++)
        colours[i] = i == 0 ? request->colour + 1
                            : dw_trace_colours[dw_trace_colours[i] == request->colour + 1 ? 0 : i];
    return dw_screen_plot_columns(screen, chosen, colours,
                                  named ? named : dw_usual_columns(columns, chosen), &(DwSpan){0},
                                  error);
}

/* A digit for each cell: 1 is red, 2 green and 4 blue. */
static bool write_output(const DwScreen *screen, const char *path, GError **error)
{
    DwSketch sketch = dw_screen_sketch(screen);

    if (!g_str_equal(path, "-") && dw_format_for_name(path) != &dw_format_grid)
        return dw_sketch_write(&sketch, path, error);

    GString *grid = g_string_new(NULL);
    for (int i = 0; i < VGA_CELLS; i++) {
        g_string_append_c(grid, '0' + screen->cells[i / VGA_COLUMNS][i % VGA_COLUMNS]);
        if (i % VGA_COLUMNS == VGA_COLUMNS - 1)
            g_string_append_c(grid, '\n');
    }

    g_autofree char *text = g_string_free(grid, FALSE);
    return dw_cli_put_text(path, text, error);
}

static bool scope(const DwSubcommand *self, char **argv, GError **error)
{
    g_autoptr(DwOptions) options = dw_options_new(self);
    g_auto(DwTarget) target = {0};
    g_autofree DwScreen *screen = g_new0(DwScreen, 1);
    Request request = {-1, .cycles = NAN, .amplitude = NAN, .offset = NAN,
                       .colour = dw_trace_colours[0] - 1};

    dw_options_choice(options, "wave", dw_wave_names, &request.shape, N_("The wave"));
    dw_options_text(options, "csv", 0, "FILE", &request.csv, N_("Plot this file’s columns"));
    dw_options_list(options, "column", "NAME", &request.columns,
                    N_("A column’s name or number; give it up to three times"));
    dw_options_quantity(options, "frequency", "CYCLES", 0, DW_MAX_CYCLES, &request.cycles,
                        N_("Cycles across the screen (2)"));
    dw_options_quantity(options, "amplitude", "PERCENT", 0, 200, &request.amplitude,
                        N_("Of half the screen’s height (80)"));
    dw_options_quantity(options, "offset", "PERCENT", -100, 100, &request.offset,
                        N_("Upwards, on the same scale (0)"));
    dw_options_choice(options, "colour", dw_colour_names, &request.colour,
                      N_("The first trace’s colour"));
    dw_options_flag(options, "graticule", &request.graticule, N_("Draw a grid of 8×8 divisions"));
    dw_options_text(options, "output", 'o', "OUT", &request.output,
                    N_("Write the picture at 640×480; - prints its cells"));
    dw_target_add_line_options(&target, options);
    if (!dw_options_parse(options, argv, DW_OPERANDS(0), NULL, error))
        return false;
    if ((request.shape < 0) == !request.csv || (request.columns && !request.csv))
        return dw_fail(error, DW_ERROR_USAGE, _("give either --wave, or --csv and its columns"));

    if (request.csv &&
        !(isnan(request.cycles) && isnan(request.amplitude) && isnan(request.offset)))
        return dw_fail(error, DW_ERROR_USAGE,
                       _("a CSV file is fitted to the screen; --frequency, --amplitude and "
                         "--offset are for waves"));
    if (!request.csv)
        dw_screen_plot_wave(screen, &(DwWave){request.shape, given_or(request.cycles, 2),
                                              given_or(request.amplitude, 80),
                                              given_or(request.offset, 0), request.colour + 1});
    else if (!plot_csv(screen, &request, error))
        return false;
    if (request.graticule)
        dw_screen_add_graticule(screen);

    g_autoptr(DwRequestBatch) batch = dw_screen_batch(screen);
    return ((request.output && !dw_target_has_port(&target)) ||
            dw_target_send_batch(&target, batch, error)) &&
           (!request.output || write_output(screen, request.output, error));
}

const DwSubcommand dw_cli_scope = {"scope", "", N_("Plot a wave or a CSV file for the VGA board"),
                                   "--wave sine --frequency 3 --graticule -o sine.png", scope};
