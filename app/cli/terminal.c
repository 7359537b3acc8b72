#include "cli/terminal.h"

#include "animation/playback.h"
#include "cli/cli.h"
#include "formats/row_text.h"

#include <sys/ioctl.h>
#include <unistd.h>

#define UNLIT_COLOUR 234

bool dw_terminal_is_interactive(void)
{
    return isatty(STDOUT_FILENO) && g_strcmp0(g_getenv("TERM"), "dumb") != 0;
}

/* Of the 6×6×6 cube of a 256-colour terminal, whose steps are 0, 95, 135, 175, 215 and 255. */
static int cube_step(int channel)
{
    return channel < 48 ? 0 : channel < 115 ? 1 : (channel - 35) / 40;
}

/* `plane` is 38 for the ink, or 48 for the paper. */
static void set_colour(GString *text, int plane, DwColour dot, bool is_exact)
{
    if (!dw_colour_is_lit(dot))
        g_string_append_printf(text, "\033[%d;5;%dm", plane, UNLIT_COLOUR);
    else if (is_exact)
        g_string_append_printf(text, "\033[%d;2;%d;%d;%dm", plane, DW_RED(dot), DW_GREEN(dot),
                               DW_BLUE(dot));
    else
        g_string_append_printf(text, "\033[%d;5;%dm", plane,
                               16 + 36 * cube_step(DW_RED(dot)) + 6 * cube_step(DW_GREEN(dot)) +
                                   cube_step(DW_BLUE(dot)));
}

/* A character cell holds two dots. What does not fit is cut off, or redrawing would scroll. */
static void draw_in_colour(GString *text, const DwImage *image, DwColourMode colours,
                           bool over_last)
{
    bool is_exact = colours == DW_COLOURS_RGB && g_getenv("COLORTERM");
    struct winsize window = {0};

    ioctl(STDOUT_FILENO, TIOCGWINSZ, &window);
    int columns = window.ws_col > 0 ? MIN(image->width, window.ws_col) : image->width;
    int lines = MIN((image->height + 1) / 2, window.ws_row > 1 ? window.ws_row - 1 : INT_MAX);
    if (over_last)
        g_string_append_printf(text, "\r\033[%dA", lines);
    for (int y = 0; y < 2 * lines; y += 2) {
        for (int x = 0; x < columns; x++) {
            if (y + 1 < image->height)
                set_colour(text, 48, DW_DOT(image, x, y + 1), is_exact);
            set_colour(text, 38, DW_DOT(image, x, y), is_exact);
            g_string_append(text, "▀");
        }
        g_string_append(text, "\033[0m\n");
    }
}

static void draw_plain(GString *text, const DwImage *image, DwColourMode colours, bool after_last)
{
    if (after_last)
        g_string_append_c(text, '\n');
    for (int y = 0; y < image->height; y++) {
        dw_row_print(image, y, colours, text);
        g_string_append_c(text, '\n');
    }
    if (colours != DW_COLOURS_RGB)
        g_strdelimit(text->str, "0", '.');
}

bool dw_terminal_show(DwTerminal *terminal, DwImage *image, DwColourMode colours, GError **error)
{
    g_autoptr(GString) text = g_string_new(NULL);

    if (terminal->shown && dw_image_equal(terminal->shown, image))
        return true;
    (dw_terminal_is_interactive() ? draw_in_colour : draw_plain)(text, image, colours,
                                                                 terminal->shown != NULL);
    dw_terminal_clear(terminal);
    terminal->shown = dw_image_ref(image);
    return dw_cli_print(text->str, text->len, error);
}

void dw_terminal_clear(DwTerminal *terminal)
{
    g_clear_pointer(&terminal->shown, dw_image_unref);
}

int64_t dw_play_duration(int64_t asked_ms, int64_t pass_ms)
{
    if (asked_ms >= 0)
        return asked_ms;
    if (!dw_terminal_is_interactive())
        return pass_ms;
    dw_cli_say(_("playing; press Ctrl+C to stop"));
    return DW_NEVER;
}

bool dw_play_outcome(GError *problem, GError **error)
{
    if (g_error_matches(problem, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        g_clear_error(&problem);
    if (problem)
        g_propagate_error(error, problem);
    return problem == NULL;
}
