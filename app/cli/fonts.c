#include "cli/options.h"
#include "text/font_library.h"

static bool fonts(const DwSubcommand *self, char **argv, GError **error)
{
    g_autoptr(DwOptions) options = dw_options_new(self);

    if (!dw_options_parse(options, argv, DW_OPERANDS(0), NULL, error))
        return false;

    g_auto(GStrv) names = dw_font_names();
    for (char **name = names; *name; name++)
        dw_cli_print_row((const char *[]){*name, NULL});
    return true;
}

const DwSubcommand dw_cli_fonts = {"fonts", "", N_("List the fonts that can be chosen by name"), "",
                                   fonts};
