/* Commands that reach outside the document: files, the board and the program itself. */
#include "script/command.h"

const char *const dw_display_words[] = {
    [DW_MODE_STILL] = "NORMAL",
    [DW_MODE_BLINK] = "BLINK",
    [DW_MODE_SHIFT_LEFT] = "SHIFT",
    [DW_MODE_SHIFT_RIGHT] = "SHIFT RIGHT",
    [DW_MODE_SHIFT_UP] = "SHIFT UP",
    [DW_MODE_SHIFT_DOWN] = "SHIFT DOWN",
    [DW_MODE_OFF] = "NODISPLAY",
    [DW_MODE_COUNT] = "SHIFT LEFT",
    NULL,
};

static bool load(DwSession *session, DwCall *call, GError **error)
{
    return !session->host->load || session->host->load(session, call->text, error);
}

static bool save(DwSession *session, DwCall *call, GError **error)
{
    return !session->host->save || session->host->save(session, call->text, error);
}

static bool send_data(DwSession *session, DwCall *call, GError **error)
{
    return !session->host->send || session->host->send(session, error);
}

static bool display(DwSession *session, DwCall *call, GError **error)
{
    session->document->motion.mode =
        call->values[0] == DW_MODE_COUNT ? DW_MODE_SHIFT_LEFT : (DwMode)call->values[0];
    return dw_session_display(session, error);
}

static bool pause_script(DwSession *session, DwCall *call, GError **error)
{
    return !session->host->wait || session->host->wait(session, call->values[0], error);
}

static void describe(GString *text, const DwCommand *command)
{
    g_autofree char *usage = dw_command_usage(command);

    g_string_append_printf(text, "%-30s %s\n", usage, _(command->summary));
    if (command->parameters[0].words) {
        g_autofree char *words = g_strjoinv(" | ", (char **)command->parameters[0].words);
        g_string_append_printf(text, "    %s\n", words);
    }
}

static bool help(DwSession *session, DwCall *call, GError **error)
{
    g_autoptr(GString) text = g_string_new(NULL);
    const DwCommand *command;

    if (call->text) {
        command = dw_command_require(call->text, strlen(call->text), error);
        if (!command)
            return false;
        describe(text, command);
    }
    for (int i = 0; !call->text && (command = dw_command_at(i)); i++)
        describe(text, command);
    if (session->host->print)
        session->host->print(session, text->str);
    return true;
}

static bool quit(DwSession *session, DwCall *call, GError **error)
{
    session->finished = true;
    return true;
}

const DwCommand dw_host_commands[] = {
    {"LOAD", load, N_("Opens a file in place of the document"), {DW_OPTIONAL_TEXT("file")}},
    {"SAVE", save, N_("Saves the document"), {DW_OPTIONAL_TEXT("file")}},
    {"SENDDATA", send_data, N_("Sends the picture to the board"), {{0}}},
    {"SENDATA", send_data, N_("The same as SENDDATA"), {{0}}},
    {"DISPLAY",
     display,
     N_("Sets the mode, on the board too"),
     {DW_WORD("mode", dw_display_words)}},
    {"WAIT",
     pause_script,
     N_("Pauses a script while the board plays"),
     {DW_NUMBER("ms", 0, DW_MAX_DURATION_MS)}},
    {"HELP", help, N_("Describes one command, or all"), {DW_OPTIONAL_TEXT("command")}},
    {"QUIT", quit, N_("Ends the script or the program"), {{0}}},
    {0},
};
