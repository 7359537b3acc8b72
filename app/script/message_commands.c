/* Commands for the marquee's playlist. Messages count from 1. */
#include "script/command.h"

#include "marquee/effects.h"
#include "playback/content.h"
#include "text/font_library.h"

/* The current message, in a playlist of this document's own. An empty playlist gets a first one. */
static DwMessage *edit_message(DwSession *session)
{
    GPtrArray *messages = dw_document_edit_messages(session->document);

    if (messages->len == 0)
        g_ptr_array_add(messages, dw_message_new(""));
    session->message = dw_session_message(session);
    return dw_message_make_writable((DwMessage **)&messages->pdata[session->message]);
}

static bool set_text(DwSession *session, DwCall *call, GError **error)
{
    const char *text = call->text ? call->text : "";

    if (!dw_message_check_text(text, error))
        return false;
    dw_set_text(&edit_message(session)->text, text);
    return true;
}

static bool new_message(DwSession *session, DwCall *call, GError **error)
{
    int count = dw_document_message_count(session->document);

    if (count >= DW_MAX_MESSAGES)
        return dw_fail(error, DW_ERROR_LIMIT, _("a playlist holds at most %d messages"),
                       DW_MAX_MESSAGES);
    if (call->text && !dw_message_check_text(call->text, error))
        return false;
    if (count > 0) {
        DwMessage *like_this = dw_message_copy(edit_message(session));
        g_ptr_array_insert(session->document->messages, ++session->message, like_this);
    }
    return set_text(session, call, error);
}

static bool need_message(const DwSession *session, int number, GError **error)
{
    return number <= dw_document_message_count(session->document) ||
           dw_fail(error, DW_ERROR_INVALID, _("there is no message %d; NEWMESSAGE adds one"),
                   number);
}

static bool delete_message(DwSession *session, DwCall *call, GError **error)
{
    if (!need_message(session, 1, error))
        return false;
    edit_message(session);
    g_ptr_array_remove_index(session->document->messages, session->message);
    if (session->document->messages->len == 0)
        g_clear_pointer(&session->document->messages, g_ptr_array_unref);
    return true;
}

static bool go_to_message(DwSession *session, DwCall *call, GError **error)
{
    if (!need_message(session, call->values[0], error))
        return false;
    session->message = call->values[0] - 1;
    return true;
}

static bool move_message(DwSession *session, DwCall *call, GError **error)
{
    int from = dw_session_message(session);

    if (!go_to_message(session, call, error))
        return false;

    GPtrArray *messages = dw_document_edit_messages(session->document);
    g_ptr_array_insert(messages, session->message, g_ptr_array_steal_index(messages, from));
    return true;
}

static bool set_font(DwSession *session, DwCall *call, GError **error)
{
    const char *name = call->text ? call->text : "";

    if (!dw_font_open(name, session->document->sign_height, error))
        return false;
    dw_set_text(&edit_message(session)->font, name);
    return true;
}

static bool set_effects(DwSession *session, DwCall *call, GError **error)
{
    DwMessage *message = edit_message(session);

    dw_set_text(&message->entry, dw_effect_names[call->values[0]]);
    dw_set_text(&message->exit, dw_effect_names[call->values[call->count - 1]]);
    return true;
}

static bool set_times(DwSession *session, DwCall *call, GError **error)
{
    DwMessage *message = edit_message(session);

    message->step_ms = call->values[0];
    message->pause_ms = call->values[1];
    return true;
}

static bool set_align(DwSession *session, DwCall *call, GError **error)
{
    edit_message(session)->align = (DwAlign)call->values[0];
    return true;
}

static bool set_colour(DwSession *session, DwCall *call, GError **error)
{
    DwColour colour = (DwColour)call->values[0];

    if (!dw_colour_is_lit(colour))
        return dw_fail(error, DW_ERROR_INVALID, _("a message in that colour could not be seen"));
    if (session->document->colours != DW_COLOURS_RGB) {
        if (dw_nearest_level(colour) == 0)
            dw_session_note(session, _("the 16 levels lack that colour, so amber stands in; COLORS "
                                       "RGB gives full colour\n"));
        colour = dw_message_colour_in(DW_COLOURS_RED_GREEN, colour);
    }
    edit_message(session)->colour = colour;
    return true;
}

static bool set_sign_size(DwSession *session, DwCall *call, GError **error)
{
    session->document->sign_width = call->values[0];
    session->document->sign_height = call->values[1];
    return true;
}

static bool bake_messages(DwSession *session, DwCall *call, GError **error)
{
    g_autoptr(DwContent) played =
        need_message(session, 1, error)
            ? dw_content_new(session->document, &session->sign, NULL, error)
            : NULL;
    DwDocument *baked = played ? dw_content_bake(played, error) : NULL;

    if (baked)
        dw_session_set_document(session, baked);
    return baked != NULL;
}

#define MESSAGE_NUMBER DW_NUMBER("n", 1, DW_MAX_MESSAGES)

const DwCommand dw_message_commands[] = {
    {"MESSAGE", set_text, N_("Sets the text of this marquee message"), {DW_OPTIONAL_TEXT("text")}},
    {"NEWMESSAGE",
     new_message,
     N_("Adds a message after this one, in its style"),
     {DW_OPTIONAL_TEXT("text")}},
    {"DELETEMESSAGE", delete_message, N_("Removes this message"), {{0}}},
    {"GOTOMESSAGE", go_to_message, N_("Works on message n"), {MESSAGE_NUMBER}},
    {"MOVEMESSAGE", move_message, N_("Makes this message the nth"), {MESSAGE_NUMBER}},
    {"MESSAGEFONT",
     set_font,
     N_("Chooses its font; with no name, the default"),
     {DW_OPTIONAL_FILE("font")}},
    {"MESSAGEEFFECT",
     set_effects,
     N_("Sets how it comes on and goes off"),
     {DW_WORD("entry", dw_effect_names), DW_OPTIONAL_WORD("exit", dw_effect_names)}},
    {"MESSAGETIME",
     set_times,
     N_("Sets its time for each step, and its pause, in milliseconds"),
     {DW_NUMBER("step", DW_MIN_MODE_MS, DW_MAX_MODE_MS),
      DW_NUMBER("pause", 0, DW_MAX_DURATION_MS)}},
    {"MESSAGEALIGN", set_align, N_("Sets where it rests"), {DW_WORD("side", dw_align_names)}},
    {"MESSAGELEVEL", set_colour, N_("Sets its level or colour"), {DW_COLOUR_FROM("colour", 1)}},
    {"MESSAGECOLOR", set_colour, N_("The same as MESSAGELEVEL"), {DW_COLOUR_FROM("colour", 1)}},
    {"SIGNSIZE",
     set_sign_size,
     N_("Sets the messages’ size, for when no sign is chosen"),
     {DW_NUMBER("width", 1, DW_MAX_SIDE), DW_NUMBER("height", 1, DW_MAX_SIDE)}},
    {"BAKEMESSAGES",
     bake_messages,
     N_("Replaces the document with one pass of its messages, as frames"),
     {{0}}},
    {0},
};
