/* Commands for what changes with the hour. */
#include "script/command.h"

static bool set_when(DwSession *session, DwCall *call, GError **error)
{
    DwSchedule when;

    if (!dw_schedule_parse(call->text ? call->text : "", &when, error)) {
        call->blame = call->text_place;
        return false;
    }
    dw_session_edit_message(session)->when = when;
    return true;
}

static bool set_dimming(DwSession *session, DwCall *call, GError **error)
{
    if (dw_dimming_parse(call->text ? call->text : "", &session->document->dimming, error))
        return true;
    call->blame = call->text_place;
    return false;
}

const DwCommand dw_schedule_commands[] = {
    {"MESSAGEWHEN",
     set_when,
     N_("Sets when it is due, as in Mon-Fri 22:00-06:00; with nothing, always"),
     {DW_OPTIONAL_FILE("days hours dates")}},
    {"BRIGHTNESS",
     set_dimming,
     N_("Dims the sign by the hour, as in 07:00 100, 22:00 30; with nothing, never"),
     {DW_OPTIONAL_FILE("time percent…")}},
    {0},
};
