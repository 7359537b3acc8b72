#include "cli/storing.h"

#include "store/store.h"

#include <unistd.h>

static bool ask_about_startup(const DwStored *stored)
{
    if (dw_cli_can_ask() && stored->startup_preset > 0)
        dw_cli_say(_("it now starts with its preset %d, which would be kept"),
                   stored->startup_preset);
    return dw_cli_ask(_("Should the sign start with this after a power cut? [y/N] "));
}

bool dw_cli_store(DwTarget *target, const DwContent *content, bool as_startup, GError **error)
{
    DwEndpoint *endpoint = dw_device_endpoint(target->device);
    g_autoptr(GString) notes = g_string_new(NULL);
    DwStored stored;

    if (!dw_sign_can_store(&target->sign, error))
        return false;
    if (isatty(STDERR_FILENO))
        dw_cli_say(_("storing…"));
    if (!dw_store(endpoint, &target->sign, content, &stored, notes, dw_cli_interrupt(), error))
        return false;
    dw_cli_say_notes(notes->str);
    dw_cli_say(dw_target_virtual_board(target)
                   ? _("“%s” plays %s (%zu bytes); being virtual, it keeps nothing")
                   : _("“%s” now plays %s (%zu bytes) by itself"),
               target->sign.name ? target->sign.name : stored.sign_name, stored.file_name,
               stored.size);
    if (!as_startup && !ask_about_startup(&stored)) {
        dw_cli_say(_("after a power cut it starts as it did before; --startup changes that"));
        return true;
    }
    if (!dw_store_as_startup(endpoint, &stored, dw_cli_interrupt(), error))
        return false;
    dw_cli_say(_("it starts with this after a power cut, as its preset %d"), stored.startup_preset);
    return true;
}
