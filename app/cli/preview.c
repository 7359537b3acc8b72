#include "cli/input.h"
#include "cli/output.h"
#include "cli/terminal.h"
#include "playback/playback.h"

#define LONGEST_MS ((int64_t)1 << 50)

static bool play(const DwDocument *document, int64_t from_ms, int64_t duration_ms, GError **error)
{
    g_auto(DwTerminal) terminal = {0};
    int64_t start = g_get_monotonic_time();
    GError *problem = NULL;

    for (int64_t played_ms = 0;;) {
        g_autoptr(DwImage) image = dw_playback_image_at(document, from_ms + played_ms);
        int64_t next_ms = dw_playback_next_change(document, from_ms + played_ms);
        if (!dw_terminal_show(&terminal, image, document->colours, &problem) || next_ms == DW_NEVER)
            break;
        played_ms = MIN(next_ms - from_ms, duration_ms);
        if (!dw_cli_sleep(played_ms - (g_get_monotonic_time() - start) / 1000, &problem) ||
            played_ms == duration_ms)
            break;
    }
    return dw_play_outcome(problem, error);
}

static bool preview(const DwSubcommand *self, char **argv, GError **error)
{
    g_autoptr(DwOptions) options = dw_options_new(self);
    DwInput input;
    DwOutput output = {0};
    int64_t at_ms = -1;
    int64_t duration_ms = -1;
    const char *path;

    dw_options_number(options, "at", "MS", 0, LONGEST_MS, &at_ms,
                      N_("Show only what is lit at this time"));
    dw_options_number(options, "duration", "MS", 0, LONGEST_MS, &duration_ms,
                      N_("Play for this long"));
    dw_output_add_options(&output, options,
                          N_("Write the picture instead of playing; - prints a grid"));
    dw_input_add_options(&input, options);
    if (!dw_options_parse(options, argv, DW_OPERANDS(1), &path, error) ||
        !dw_output_check(&output, error))
        return false;

    g_autoptr(DwDocument) read = dw_input_read(&input, path, error);
    g_autoptr(DwDocument) document = read ? dw_cli_compose(read, error) : NULL;
    if (!document)
        return false;
    if (output.format == &dw_format_gif && at_ms < 0)
        return dw_output_write(&output, document, error);
    if (output.path) {
        g_autoptr(DwImage) image = dw_playback_image_at(document, MAX(at_ms, 0));
        return dw_output_write_image(&output, image, document->colours, error);
    }

    int64_t pass_ms = dw_playback_pass_ms(document);
    return play(document, MAX(at_ms, 0),
                at_ms >= 0 || pass_ms == 0 ? MAX(duration_ms, 0)
                                           : dw_play_duration(duration_ms, pass_ms),
                error);
}

const DwSubcommand dw_cli_preview = {"preview", "IN",
                                     N_("Play a file in the terminal, or write one moment of it"),
                                     "heart.dotw --mode shift-left --at 240 -o -", preview};
