/* Installing the firmware on an Arduino, alone or with content. */
#include "cli/flash.h"

#include "arduino/hex_file.h"
#include "store/flashing.h"

#include <unistd.h>

/* A terminal gets one line that counts up, and anything else a line for each quarter. */
#define LOGGED_STEP 25

typedef struct {
    const char *stage;
    int percent;
    bool has_open_line;
} Progress;

static void end_line(Progress *progress)
{
    if (progress->has_open_line)
        g_printerr("\n");
    progress->has_open_line = false;
}

static void show_progress(const char *stage, double share, gpointer data)
{
    Progress *progress = data;
    int step = isatty(STDERR_FILENO) ? 1 : LOGGED_STEP;
    int percent = share < 0 ? 0 : (int)(100 * share) / step * step;

    if (stage != progress->stage) {
        end_line(progress);
        dw_cli_say("%s…", stage);
    } else if (percent != progress->percent) {
        progress->has_open_line = step == 1;
        g_printerr(step == 1 ? "\r%3d %%" : "%3d %%\n", percent);
    }
    progress->stage = stage;
    progress->percent = percent;
}

void dw_cli_add_replace_option(DwOptions *options, bool *may_replace)
{
    dw_options_flag(options, "yes", may_replace,
                    N_("Replace another program on an Arduino without asking"));
}

static bool get_consent(const DwFlashing *flashing, GError **error)
{
    const char *port = dw_endpoint_name(flashing->endpoint);

    if (!dw_cli_can_ask())
        return dw_fail(error, DW_ERROR_UNSUITED,
                       _("%s: the board has another program, which was left alone; --yes replaces "
                         "it, and keeps a copy"),
                       port);
    return dw_cli_ask(_("The board has another program. Replace it, and keep a copy? [y/N] ")) ||
           dw_fail(error, DW_ERROR_UNSUITED, _("%s: the board was left as it was"), port);
}

static void say_outcome(const DwTarget *target, GBytes *store)
{
    if (store)
        dw_cli_say(dw_target_virtual_board(target)
                       ? _("this fills %d %% of the sign’s memory (%zu bytes); being virtual, it "
                           "keeps nothing")
                       : _("the sign now plays this by itself, also after a power cut; it fills %d "
                           "%% of its memory (%zu bytes)"),
                   dw_store_percent(g_bytes_get_size(store)), g_bytes_get_size(store));
    else if (dw_target_virtual_board(target))
        dw_cli_say(
            _("a virtual sign has its firmware already; give the real one’s port with --port"));
    else
        dw_cli_say(_("%s: %s.hex is installed, and answers"), target->sign.port,
                   dw_firmware_name(dw_sign_kind(&target->sign)->arduino_board));
}

bool dw_cli_install(DwTarget *target, const DwContent *content, bool may_replace, GError **error)
{
    Progress progress = {0};
    DwSign sign =
        content ? dw_sign_resolve(&target->sign, dw_content_raster(content)) : target->sign;
    g_auto(DwFlashing) flashing = {dw_device_endpoint(target->device), sign, dw_cli_interrupt(),
                                   dw_target_virtual_board(target) ? NULL : show_progress,
                                   .data = &progress};
    g_autoptr(GString) notes = g_string_new(NULL);
    g_autoptr(GBytes) store =
        dw_sign_check(&sign, error)
            ? dw_store_image_new(&sign, content, notes, dw_cli_interrupt(), error)
            : NULL;
    bool is_done = store && dw_flashing_examine(&flashing, error);

    end_line(&progress);
    is_done =
        is_done &&
        (flashing.found != DW_PROGRAM_OTHER || may_replace || get_consent(&flashing, error)) &&
        dw_flashing_write(&flashing, content ? store : NULL, notes, error);
    end_line(&progress);
    dw_cli_say_notes(notes->str);
    if (is_done)
        say_outcome(target, content ? store : NULL);
    return is_done;
}

static bool flash(const DwSubcommand *self, char **argv, GError **error)
{
    g_autoptr(DwOptions) options = dw_options_new(self);
    g_auto(DwTarget) target = {0};
    bool may_replace = false;

    dw_sign_add_options(&target.given, options,
                        DW_ABOUT_SHAPE | DW_ABOUT_CHAIN | DW_ABOUT_TONE | DW_ABOUT_SUPPLY);
    dw_sign_add_flag(&target.given, options, "port");
    dw_cli_add_replace_option(options, &may_replace);
    dw_options_trace(options);
    if (!dw_options_parse(options, argv, DW_OPERANDS(0), NULL, error) ||
        !dw_target_check(&target, error))
        return false;
    if (!dw_sign_is_on_arduino(&target.sign))
        return dw_fail(error, DW_ERROR_USAGE,
                       _("firmware needs a saved sign on an Arduino, of the kind max7219, p10, "
                         "p10-red-green or ws2812"));
    return dw_target_prepare(&target, dw_sign_kinds[DW_SIGN_PANEL].raster, error) &&
           dw_cli_install(&target, NULL, may_replace, error);
}

const DwSubcommand dw_cli_flash = {
    "flash", "", N_("Install Dotwright’s firmware on a sign’s Arduino"), "--sign Shop", flash};
