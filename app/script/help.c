/* What HELP prints. */
#include "script/command.h"

char *dw_command_describe(const DwCommand *command)
{
    g_autofree char *usage = dw_command_usage(command);
    GString *text = g_string_new(NULL);

    g_string_printf(text, "%s\n    %s\n", usage, _(command->summary));
    for (int i = 0; i < dw_command_parameter_count(command); i++) {
        const DwParameter *parameter = &command->parameters[i];
        if (!parameter->words || !parameter->words[1])
            continue;
        g_autofree char *words = g_strjoinv(" | ", (char **)parameter->words);
        g_string_append_printf(text, "    %s: %s\n", parameter->name, words);
    }
    return g_string_free(text, FALSE);
}

static bool mentions(const char *text, const char *word)
{
    g_autofree char *folded_text = g_utf8_casefold(text, -1);
    g_autofree char *folded_word = g_utf8_casefold(word, -1);
    g_autofree char *respelt = dw_respell(folded_word);

    return strstr(folded_text, folded_word) || strstr(folded_text, respelt);
}

char *dw_commands_describe(const char *word)
{
    GString *text = g_string_new(NULL);
    const char *title = "";
    const char *printed_title = NULL;

    for (const DwCommandGroup *group = dw_command_groups; group->commands; group++) {
        title = group->title ? _(group->title) : title;
        for (const DwCommand *command = group->commands; command->name; command++) {
            g_autofree char *entry = dw_command_describe(command);
            if (word && !mentions(entry, word) && !mentions(title, word))
                continue;
            if (title != printed_title)
                g_string_append_printf(text, "%s%s:\n", printed_title ? "\n" : "", title);
            printed_title = title;
            g_string_append(text, entry);
        }
    }
    return g_string_free(text, FALSE);
}
