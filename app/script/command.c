#include "script/command.h"

#define LONGEST_NAME 24
#define EDIT_COST 4

const DwCommandGroup dw_command_groups[] = {
    {N_("Drawing"), dw_paint_commands, DW_SCOPE_DRAWING},
    {NULL, dw_path_commands, DW_SCOPE_DRAWING},
    {NULL, dw_pen_commands, DW_SCOPE_OTHER},
    {N_("Colours"), dw_recolour_commands, DW_SCOPE_FRAMES},
    {NULL, dw_colour_commands, DW_SCOPE_OTHER},
    {N_("Selection"), dw_select_commands, DW_SCOPE_OTHER},
    {NULL, dw_lift_commands, DW_SCOPE_DRAWING},
    {N_("Transforms"), dw_transform_commands, DW_SCOPE_FRAMES},
    {NULL, dw_canvas_commands, DW_SCOPE_OTHER},
    {N_("Frames"), dw_frame_commands, DW_SCOPE_OTHER},
    {NULL, dw_range_commands, DW_SCOPE_OTHER},
    {NULL, dw_generate_commands, DW_SCOPE_NEW_FRAMES},
    {N_("Layers"), dw_layer_commands, DW_SCOPE_OTHER},
    {N_("Messages"), dw_message_commands, DW_SCOPE_OTHER},
    {NULL, dw_style_commands, DW_SCOPE_OTHER},
    {NULL, dw_zone_commands, DW_SCOPE_OTHER},
    {NULL, dw_schedule_commands, DW_SCOPE_OTHER},
    {N_("Fonts"), dw_font_commands, DW_SCOPE_OTHER},
    {N_("Import and Export"), dw_import_commands, DW_SCOPE_NEW_FRAMES},
    {NULL, dw_exchange_commands, DW_SCOPE_OTHER},
    {N_("The View"), dw_view_commands, DW_SCOPE_OTHER},
    {N_("Files and the Board"), dw_host_commands, DW_SCOPE_OTHER},
    {0},
};

const char *const dw_all_words[] = {"ALL", NULL};

bool dw_call_is_for_all(const DwCall *call)
{
    return call->count > 0 && call->command->parameters[call->count - 1].words == dw_all_words;
}

DwFrameRange dw_call_frames(const DwCall *call, const DwSession *session)
{
    if (dw_call_is_for_all(call))
        return (DwFrameRange){0, dw_document_frame_count(session->document)};
    return (DwFrameRange){session->place.frame, session->place.frame + 1};
}

DwBox dw_call_box(const DwCall *call)
{
    return dw_box(call->values[0], call->values[1], call->values[2], call->values[3]);
}

DwColour dw_call_colour(const DwCall *call, int argument, DwSession *session)
{
    g_return_val_if_fail(call->command->parameters[argument].kind == DW_PARAMETER_COLOUR, DW_CLEAR);

    DwColour asked = (DwColour)call->values[argument];
    DwColour colour = dw_colour_in(session->document->colours, asked);
    if (dw_colour_is_lit(asked) && colour == DW_CLEAR)
        dw_session_note(session, _("that colour is dark in the 16 levels of red and green; COLORS "
                                   "RGB gives full colour\n"));
    return colour;
}

const DwCommand *dw_command_at(int index)
{
    for (const DwCommandGroup *group = dw_command_groups; group->commands; group++)
        for (const DwCommand *command = group->commands; command->name; command++)
            if (index-- == 0)
                return command;
    return NULL;
}

const DwCommand *dw_command_find(const char *name, size_t length)
{
    char initial = g_ascii_toupper(*name);

    for (const DwCommandGroup *group = dw_command_groups; group->commands; group++)
        for (const DwCommand *command = group->commands; command->name; command++)
            if (*command->name == initial && dw_is_same_name(name, length, command->name))
                return command;
    return NULL;
}

/* Edits needed to turn the typed word into the name. Leaving off the name's end costs less. */
static int distance(const char *typed, size_t length, const char *name)
{
    int row[LONGEST_NAME + 1];
    size_t size = MIN(length, LONGEST_NAME);

    for (size_t i = 0; i <= size; i++)
        row[i] = EDIT_COST * (int)i;
    for (; *name; name++) {
        int diagonal = row[0];
        row[0] += EDIT_COST;
        for (size_t i = 1; i <= size; i++) {
            int changed = diagonal + EDIT_COST * (g_ascii_toupper(typed[i - 1]) != *name);
            int inserted = row[i] + (i == size ? 1 : EDIT_COST);
            diagonal = row[i];
            row[i] = MIN(MIN(changed, inserted), row[i - 1] + EDIT_COST);
        }
    }
    return row[size];
}

const DwCommand *dw_command_require(const char *name, size_t length, GError **error)
{
    const DwCommand *command = dw_command_find(name, length);
    if (command)
        return command;

    const DwCommand *nearest = dw_command_at(0);
    for (int i = 1; (command = dw_command_at(i)); i++)
        if (distance(name, length, command->name) < distance(name, length, nearest->name))
            nearest = command;

    g_autofree char *typed = dw_excerpt(name, name + length);
    g_set_error(error, DW_ERROR, DW_ERROR_INVALID,
                _("unknown command “%s”; the nearest is %s, and HELP lists them all"), typed,
                nearest->name);
    return NULL;
}

int dw_command_parameter_count(const DwCommand *command)
{
    int count = 0;

    while (count < DW_MAX_PARAMETERS && command->parameters[count].name)
        count++;
    return count;
}

char *dw_command_usage(const DwCommand *command)
{
    GString *usage = g_string_new(command->name);
    int brackets = 0;

    for (int i = 0; i < dw_command_parameter_count(command); i++) {
        const DwParameter *parameter = &command->parameters[i];
        g_string_append_printf(usage, parameter->optional ? "%s[%s%s" : "%s%s%s", i == 0 ? " " : "",
                               i == 0 ? "" : ",", parameter->name);
        brackets += parameter->optional;
    }
    while (brackets-- > 0)
        g_string_append_c(usage, ']');
    return g_string_free(usage, FALSE);
}

static void offer(GStrvBuilder *offers, const char *line, const char *candidate)
{
    if (g_ascii_strncasecmp(candidate, line, strlen(line)) == 0)
        g_strv_builder_add(offers, candidate);
}

GStrv dw_command_complete(const char *line)
{
    g_autoptr(GStrvBuilder) offers = g_strv_builder_new();
    const DwCommand *command;

    line += strspn(line, " ");
    for (int i = 0; (command = dw_command_at(i)); i++) {
        const char *const *word = command->parameters[0].words;
        offer(offers, line, command->name);
        for (; strchr(line, ' ') && word && *word; word++) {
            g_autofree char *capitals = g_ascii_strup(*word, -1);
            g_autofree char *whole = g_strjoin(" ", command->name, capitals, NULL);
            offer(offers, line, whole);
        }
    }
    return g_strv_builder_end(offers);
}
