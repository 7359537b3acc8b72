#include "cli/output.h"
#include "cli/terminal.h"
#include "link/serial.h"
#include "virtual/virtual_port.h"

typedef struct {
    DwVirtualBoard *board;
    DwOutput output;
    DwImage *written;
    bool watch;
    DwTerminal terminal;
} Simulation;

static bool show(gpointer data, GError **error)
{
    Simulation *simulation = data;
    DwColourMode colours = dw_virtual_board_kind(simulation->board)->colours;
    g_autoptr(DwImage) image = dw_virtual_board_look(simulation->board, 0);

    if (!image || (simulation->written && dw_image_equal(image, simulation->written)))
        return true;
    g_clear_pointer(&simulation->written, dw_image_unref);
    simulation->written = dw_image_ref(image);
    return dw_output_write_image(&simulation->output, image, colours, error) &&
           (!simulation->watch || dw_terminal_show(&simulation->terminal, image, colours, error));
}

static bool simulate(const DwSubcommand *self, char **argv, GError **error)
{
    g_autoptr(DwOptions) options = dw_options_new(self);
    Simulation simulation = {.watch = dw_terminal_is_interactive()};
    const char *name;

    dw_output_add_options(&simulation.output, options,
                          N_("Keep this file equal to what the LEDs show"));
    dw_options_flag(options, "watch", &simulation.watch,
                    N_("Print the LEDs even when the output is not a terminal"));
    dw_options_trace(options);
    if (!dw_options_parse(options, argv, DW_OPERANDS(1), &name, error) ||
        !dw_output_check(&simulation.output, error))
        return false;

    g_autofree char *full_name = g_strconcat(DW_VIRTUAL_PREFIX, name, NULL);
    g_autoptr(DwVirtualBoard) board = simulation.board =
        dw_virtual_board_for_name(full_name, &(bool){0}, error);
    if (board && simulation.output.path && !dw_virtual_board_kind(board)->look)
        return dw_fail(error, DW_ERROR_USAGE, _("-o: this board has no LEDs to look at"));

    g_autofree char *path = NULL;
    g_autoptr(DwPort) port =
        board ? dw_serial_create_pseudo_terminal(&path, dw_cli_interrupt(), error) : NULL;
    if (!port || !dw_cli_print(path, strlen(path), error) || !dw_cli_print("\n", 1, error))
        return false;

    GError *problem = NULL;
    dw_virtual_board_serve(board, port, show, &simulation, &problem);
    g_clear_pointer(&simulation.written, dw_image_unref);
    dw_terminal_clear(&simulation.terminal);
    return dw_play_outcome(problem, error);
}

const DwSubcommand dw_cli_simulate = {
    "simulate", "BOARD", N_("Run a virtual board on a pseudo-terminal, and print its path"),
    "panel", simulate};
