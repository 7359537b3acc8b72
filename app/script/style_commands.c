/* Commands for how the current message looks. */
#include "script/command.h"

static bool set_overflow(DwSession *session, DwCall *call, GError **error)
{
    dw_message_set_overflow(dw_session_edit_message(session), (DwOverflow)call->values[0]);
    return true;
}

static bool set_spacing(DwSession *session, DwCall *call, GError **error)
{
    DwMessage *message = dw_session_edit_message(session);

    message->look.letter_spacing = call->values[0];
    message->line_spacing = call->count > 1 ? call->values[1] : message->line_spacing;
    return true;
}

static bool set_bold(DwSession *session, DwCall *call, GError **error)
{
    dw_session_edit_message(session)->look.is_bold = call->values[0];
    return true;
}

/* Level 0 is black here, since these have no way to be left out but their style. */
static void take_colour(const DwCall *call, DwColour *colour)
{
    if (call->count > 1)
        *colour = (DwColour)call->values[1] | DW_BLACK;
}

static bool set_fill(DwSession *session, DwCall *call, GError **error)
{
    DwTextLook *look = &dw_session_edit_message(session)->look;

    look->fill = (DwFill)call->values[0];
    take_colour(call, &look->second_colour);
    return true;
}

static DwColour colour_or_none(const DwCall *call)
{
    return call->count > 0 ? (DwColour)call->values[0] : DW_CLEAR;
}

static bool set_outline(DwSession *session, DwCall *call, GError **error)
{
    dw_session_edit_message(session)->look.outline = colour_or_none(call);
    return true;
}

static bool set_shadow(DwSession *session, DwCall *call, GError **error)
{
    dw_session_edit_message(session)->look.shadow = colour_or_none(call);
    return true;
}

static bool set_background(DwSession *session, DwCall *call, GError **error)
{
    dw_session_edit_message(session)->background = colour_or_none(call);
    return true;
}

static bool set_backdrop(DwSession *session, DwCall *call, GError **error)
{
    dw_session_edit_message(session)->backdrop = call->values[0];
    return true;
}

static bool set_border(DwSession *session, DwCall *call, GError **error)
{
    DwBorder *border = &dw_session_edit_message(session)->border;

    border->style = call->values[0];
    take_colour(call, &border->colour);
    return true;
}

static bool set_sign_border(DwSession *session, DwCall *call, GError **error)
{
    DwBorder *border = &session->document->zones.border;

    border->style = call->values[0];
    border->colour = border->colour != DW_CLEAR ? border->colour : DW_RGB(255, 0, 0);
    take_colour(call, &border->colour);
    return true;
}

const DwCommand dw_style_commands[] = {
    {"MESSAGEOVERFLOW",
     set_overflow,
     N_("Sets what it does if it is too long"),
     {DW_WORD("way", dw_overflow_names)}},
    {"MESSAGESPACING",
     set_spacing,
     N_("Sets the extra dots between its letters, and between its lines"),
     {DW_NUMBER("letters", DW_LEAST_SPACING, DW_MOST_SPACING),
      DW_OPTIONAL_NUMBER("lines", DW_LEAST_SPACING, DW_MOST_SPACING)}},
    {"MESSAGEBOLD", set_bold, N_("Thickens its letters"), {DW_WORD("switch", dw_switch_words)}},
    {"MESSAGEFILL",
     set_fill,
     N_("Gives it one colour, a gradient to a second one, or a rainbow"),
     {DW_WORD("fill", dw_fill_names), DW_OPTIONAL_COLOUR("colour")}},
    {"MESSAGEOUTLINE",
     set_outline,
     N_("Sets the colour of its outline; with no colour, it has none"),
     {DW_OPTIONAL_COLOUR("colour")}},
    {"MESSAGESHADOW",
     set_shadow,
     N_("Sets the colour of its shadow; with no colour, it has none"),
     {DW_OPTIONAL_COLOUR("colour")}},
    {"MESSAGEBACKGROUND",
     set_background,
     N_("Sets the colour behind it; with no colour, it is dark"),
     {DW_OPTIONAL_COLOUR("colour")}},
    {"MESSAGEBACKDROP",
     set_backdrop,
     N_("Sets a moving picture behind it"),
     {DW_WORD("backdrop", dw_backdrop_names)}},
    {"MESSAGEBORDER",
     set_border,
     N_("Sets the border round its zone while it shows"),
     {DW_WORD("border", dw_border_names), DW_OPTIONAL_COLOUR("colour")}},
    {"SIGNBORDER",
     set_sign_border,
     N_("Sets the border round the whole sign"),
     {DW_WORD("border", dw_border_names), DW_OPTIONAL_COLOUR("colour")}},
    {0},
};
