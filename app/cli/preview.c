#include "cli/input.h"
#include "cli/output.h"
#include "cli/terminal.h"
#include "cli/value_options.h"

#define LONGEST_MS ((int64_t)1 << 50)
#define CLOCK_STEP_MS 250

/* The moment this long after the start. Its time is new, and NULL past the calendar's end. */
static DwMoment moment_after(const DwMoment *start, int64_t ms)
{
    return (DwMoment){g_date_time_add(start->now, 1000 * ms), start->values};
}

/* As on a sign, clocks and schedules move on while the scroll goes on from where it is. */
static bool catch_up(DwContent **content, const DwMoment *start, int64_t ms, GError **error)
{
    DwMoment moment = moment_after(start, ms);
    g_autoptr(GDateTime) now = moment.now;

    if (!now || !dw_content_is_stale(*content, &moment))
        return true;

    g_autoptr(DwContent) old = *content;
    *content = dw_content_renew(old, &moment, ms, error);
    return *content != NULL;
}

static bool play(DwContent *first, const DwMoment *start, int64_t from_ms, int64_t duration_ms,
                 GError **error)
{
    g_auto(DwTerminal) terminal = {0};
    g_autoptr(DwContent) content = dw_content_ref(first);
    int64_t began = g_get_monotonic_time();
    GError *problem = NULL;

    for (int64_t played_ms = 0; catch_up(&content, start, from_ms + played_ms, &problem);) {
        int64_t ms = from_ms + played_ms;
        g_autoptr(DwImage) image = dw_content_image_at(content, ms);
        int64_t next_ms = MIN(dw_content_next_change(content, ms),
                              dw_content_live_parts(content) ? ms + CLOCK_STEP_MS : DW_NEVER);
        if (!dw_terminal_show(&terminal, image, dw_content_raster(content).colours, &problem) ||
            next_ms == DW_NEVER)
            break;
        played_ms = MIN(next_ms - from_ms, duration_ms);
        if (!dw_cli_sleep(played_ms - (g_get_monotonic_time() - began) / 1000, &problem) ||
            played_ms == duration_ms)
            break;
    }
    return dw_play_outcome(problem, error);
}

static bool preview(const DwSubcommand *self, char **argv, GError **error)
{
    g_autoptr(DwOptions) options = dw_options_new(self);
    DwInput input;
    g_auto(DwValueOptions) values = {0};
    DwOutput output = {0};
    int64_t at_ms = -1;
    int64_t duration_ms = -1;
    DwSignOptions given = {0};
    DwSign sign;
    const char *path;

    dw_options_number(options, "at", "MS", 0, LONGEST_MS, &at_ms,
                      N_("Show only what is lit at this time"));
    dw_options_number(options, "duration", "MS", 0, LONGEST_MS, &duration_ms,
                      N_("Play for this long"));
    dw_output_add_options(&output, options,
                          N_("Write the picture instead of playing; - prints a grid"));
    dw_input_add_options(&input, options);
    dw_sign_add_options(&given, options, DW_ABOUT_CHAIN);
    dw_value_add_option(&values, options);
    dw_value_add_now_option(&values, options);
    if (!dw_options_parse(options, argv, DW_OPERANDS(1), &path, error) ||
        !dw_output_check(&output, error) || !dw_value_options_read(&values, error) ||
        !dw_sign_options_read(&given, &sign, error))
        return false;
    dw_output_suit_sign(&output, &given, &sign);
    if (!values.moment.now)
        values.moment.now = g_date_time_new_now_local();
    output.moment = moment_after(&values.moment, MAX(at_ms, 0));

    g_autoptr(GDateTime) shown_time = output.moment.now;
    g_autoptr(DwDocument) read = dw_input_read(&input, &sign, path, error);
    g_autoptr(DwContent) content = read ? dw_cli_compose(read, &sign, &output.moment, error) : NULL;
    if (!content)
        return false;
    if (output.format && output.format->holds_playback && at_ms < 0)
        return dw_output_write(&output, read, error);
    if (output.path) {
        g_autoptr(DwImage) image = dw_content_image_at(content, MAX(at_ms, 0));
        return dw_output_write_image(&output, image, dw_content_raster(content).colours, error);
    }

    int64_t pass_ms = dw_content_length(content);
    return play(content, &values.moment, MAX(at_ms, 0),
                at_ms >= 0 || pass_ms == 0 ? MAX(duration_ms, 0)
                                           : dw_play_duration(duration_ms, pass_ms),
                error);
}

const DwSubcommand dw_cli_preview = {"preview", "IN",
                                     N_("Play a file in the terminal, or write one moment of it"),
                                     "heart.dotw --mode shift-left --at 240 -o -", preview};
