#include "cli/motion_options.h"
#include "formats/shot_file.h"

static bool motion(const DwSubcommand *self, char **argv, GError **error)
{
    g_autoptr(DwOptions) options = dw_options_new(self);
    g_autofree const char **paths = g_new0(const char *, g_strv_length(argv));
    DwMotionOptions given;
    DwMotionRules rules;
    DwMotionDetector detector = {0};

    dw_motion_add_options(&given, options);
    if (!dw_options_parse(options, argv, DW_OPERANDS_FROM(1, INT_MAX), paths, error) ||
        !dw_motion_read_rules(&given, &rules, error))
        return false;

    for (const char **path = paths; *path; path++) {
        g_autoptr(DwShot) shot = dw_shot_read(*path, error);
        if (!shot)
            return false;
        if (dw_format_for_name(*path) == &dw_format_gif)
            dw_cli_say(_("%s: only the first frame of a GIF is compared"), *path);
        dw_motion_detect(&detector, &rules, shot);

        dw_cli_print_row(
            (const char *[]){dw_shot_has_motion(shot) ? "motion" : "still", *path, NULL});
    }

    return true;
}

const DwSubcommand dw_cli_motion = {
    "motion", "PICTURE…", N_("Tell for each picture whether something moved since the one before"),
    "frames/*.png", motion};
