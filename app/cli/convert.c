#include "cli/input.h"
#include "cli/output.h"
#include "cli/value_options.h"

static bool convert(const DwSubcommand *self, char **argv, GError **error)
{
    g_autoptr(DwOptions) options = dw_options_new(self);
    DwInput input;
    g_auto(DwValueOptions) values = {0};
    DwOutput output = {0};
    DwSignOptions given = {0};
    DwSign sign;
    const char *paths[2];

    dw_input_add_options(&input, options);
    dw_output_add_options(&output, options, NULL);
    dw_sign_add_options(&given, options, DW_ABOUT_CHAIN | DW_ABOUT_TONE | DW_ABOUT_SUPPLY);
    dw_sign_add_flag(&given, options, "fps");
    dw_value_add_option(&values, options);
    dw_value_add_now_option(&values, options);
    if (!dw_options_parse(options, argv, DW_OPERANDS(2), paths, error))
        return false;
    output.path = paths[1];
    if (!dw_output_check(&output, error) || !dw_value_options_read(&values, error) ||
        !dw_sign_options_read(&given, &sign, error))
        return false;
    dw_output_suit_sign(&output, &given, &sign);
    output.moment = values.moment;
    if (!output.format->is_for_sign &&
        dw_sign_options_have(&given, DW_ABOUT_TONE | DW_ABOUT_SUPPLY))
        dw_cli_say(_("gamma, brightness and the supply count only for an .fseq or .hex file"));
    if (output.format == &dw_format_fseq && input.style.map == DW_MAP_AUTO &&
        sign.kind == DW_SIGN_ANY)
        input.style.map = DW_MAP_RGB;

    g_autoptr(DwDocument) document = dw_input_read(&input, &sign, paths[0], error);
    if (!document || !document->messages || output.format == &dw_format_dotw)
        return document && dw_output_write(&output, document, error);

    g_autoptr(DwContent) played = dw_cli_compose(document, &sign, &values.moment, error);
    /* Such a file lays the messages out by itself, but their warnings hold for it too. */
    if (played && output.format->is_for_sign)
        return dw_output_write(&output, document, error);

    g_autoptr(DwDocument) frames = played ? dw_content_bake(played, error) : NULL;
    return frames && dw_output_write(&output, frames, error);
}

const DwSubcommand dw_cli_convert = {"convert", "IN OUT",
                                     N_("Convert a file to the format that OUT’s extension names"),
                                     "HEART.RAW heart.dotw", convert};
