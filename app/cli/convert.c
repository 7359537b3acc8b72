#include "cli/input.h"
#include "cli/output.h"
#include "playback/playback.h"

static bool convert(const DwSubcommand *self, char **argv, GError **error)
{
    g_autoptr(DwOptions) options = dw_options_new(self);
    DwInput input;
    DwOutput output = {0};
    const char *paths[2];

    dw_input_add_options(&input, options);
    dw_output_add_options(&output, options, NULL);
    if (!dw_options_parse(options, argv, DW_OPERANDS(2), paths, error))
        return false;
    output.path = paths[1];
    if (!dw_output_check(&output, error))
        return false;

    g_autoptr(DwDocument) document = dw_input_read(&input, paths[0], error);
    if (!document || !document->messages || output.format == &dw_format_dotw)
        return document && dw_output_write(&output, document, error);

    g_autoptr(DwDocument) played = dw_cli_compose(document, error);
    g_autoptr(DwDocument) frames = played ? dw_playback_bake(played, error) : NULL;
    return frames && dw_output_write(&output, frames, error);
}

const DwSubcommand dw_cli_convert = {"convert", "IN OUT",
                                     N_("Convert a file to the format that OUT’s extension names"),
                                     "HEART.RAW heart.dotw", convert};
