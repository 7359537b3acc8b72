#include "cli/delivery.h"
#include "cli/input.h"
#include "cli/value_options.h"

static bool send_file(const DwSubcommand *self, char **argv, GError **error)
{
    g_autoptr(DwOptions) options = dw_options_new(self);
    g_auto(DwTarget) target = {0};
    DwInput input;
    g_auto(DwValueOptions) values = {0};
    DwOutput output = {0};
    DwPlaying playing;
    const char *path;

    dw_input_add_options(&input, options);
    dw_target_add_options(&target, options);
    dw_playing_add_options(&playing, options);
    dw_playing_add_store_options(&playing, options);
    dw_output_add_options(&output, options,
                          N_("Write what a virtual board shows first; - prints a grid"));
    dw_value_add_option(&values, options);
    if (!dw_options_parse(options, argv, DW_OPERANDS(1), &path, error) ||
        !dw_output_check(&output, error) || !dw_value_options_read(&values, error) ||
        !dw_target_check(&target, error))
        return false;

    g_autoptr(DwDocument) document = dw_input_read(&input, &target.sign, path, error);
    g_autoptr(DwContent) played =
        document ? dw_cli_compose(document, &target.sign, &values.moment, error) : NULL;
    return played && dw_deliver(&target, played, &playing, &output, error);
}

const DwSubcommand dw_cli_send = {"send", "IN", N_("Send a file to a sign"),
                                  "heart.dotw --port /dev/ttyUSB0 --mode blink", send_file};
