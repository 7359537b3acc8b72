/* Commands for how the window shows a document. Elsewhere they do nothing. */
#include "script/command.h"

const char *const dw_switch_words[] = {"OFF", "ON", NULL};

static bool zoom(DwSession *session, DwCall *call, GError **error)
{
    session->view.pitch = call->values[0];
    return true;
}

static bool pan(DwSession *session, DwCall *call, GError **error)
{
    session->view.pan_x = call->values[0];
    session->view.pan_y = call->values[1];
    return true;
}

static bool onion_skin(DwSession *session, DwCall *call, GError **error)
{
    session->view.onion_skin = call->values[0] == 1;
    return true;
}

static bool play(DwSession *session, DwCall *call, GError **error)
{
    session->view.playing = call->count == 0 || call->values[0] == 1;
    return true;
}

const DwCommand dw_view_commands[] = {
    {"ZOOM",
     zoom,
     N_("Shows each dot this many pixels wide; with no number, fits the window"),
     {DW_OPTIONAL_NUMBER("pixels", 1, DW_MAX_PITCH)}},
    {"PAN",
     pan,
     N_("Looks this many dots right of and below the canvas’s centre"),
     {DW_NUMBER("dx", -DW_MAX_SIDE, DW_MAX_SIDE), DW_NUMBER("dy", -DW_MAX_SIDE, DW_MAX_SIDE)}},
    {"ONIONSKIN",
     onion_skin,
     N_("Shows the neighbouring frames faintly"),
     {DW_WORD("state", dw_switch_words)}},
    {"PLAY",
     play,
     N_("Plays the frames on the canvas"),
     {DW_OPTIONAL_WORD("state", dw_switch_words)}},
    {0},
};
