#include "script/parser.h"

#include "document/colour_text.h"

void dw_call_clear(DwCall *call)
{
    g_clear_pointer(&call->text, g_free);
}

static const char *name_end(const char *start, const char *end)
{
    const char *place = start;

    while (place < end && g_ascii_isalpha(*place))
        place++;
    if (place > start)
        return place;
    while (place < end && !dw_is_space(place))
        place = g_utf8_next_char(place);
    return place;
}

const DwCommand *dw_parse_command(const char *start, const char *end)
{
    return dw_command_find(start, (size_t)(name_end(start, end) - start));
}

static bool parse_number(const DwParameter *parameter, const char *start, const char *end,
                         int32_t *value, GError **error)
{
    const char *digits = start + (*start == '-' || *start == '+');
    const char *place = digits;
    int64_t number = 0;

    for (; place < end && g_ascii_isdigit(*place); place++)
        number = MIN(number * 10 + (*place - '0'), (int64_t)UINT32_MAX);
    if (*start == '-')
        number = -number;

    bool whole = place == end && place > digits;
    if (whole && number >= parameter->least && number <= parameter->most) {
        *value = (int32_t)number;
        return true;
    }

    g_autofree char *typed = dw_excerpt(start, end);
    if (whole)
        return dw_fail(error, DW_ERROR_INVALID, _("%s must be from %d to %d, not %s"),
                       parameter->kind == DW_PARAMETER_COLOUR ? "level" : parameter->name,
                       parameter->least, parameter->most, typed);
    if (place > digits && dw_is_space(place))
        return dw_fail(error, DW_ERROR_INVALID,
                       _("%s must be one number, not “%s”; put commas between arguments"),
                       parameter->name, typed);
    return dw_fail(error, DW_ERROR_INVALID, _("%s must be a whole number, not “%s”"),
                   parameter->name, typed);
}

static bool parse_colour(const DwParameter *parameter, const char *start, const char *end,
                         int32_t *value, GError **error)
{
    DwColour colour;

    if (g_ascii_isdigit(*start) || *start == '-' || *start == '+') {
        if (!parse_number(parameter, start, end, value, error))
            return false;
        colour = dw_level_colour(*value);
    } else {
        g_autofree char *text = g_strndup(start, (size_t)(end - start));
        if (!dw_colour_parse(text, &colour, error))
            return false;
    }
    *value = (int32_t)colour;
    return true;
}

static bool parse_word(const DwParameter *parameter, const char *start, const char *end,
                       int32_t *value, GError **error)
{
    g_autoptr(GString) word = g_string_new(NULL);

    /* "shift-up" and "SHIFT   UP" are one word, whichever way the list spells it. */
    for (const char *place = start; place < end; place = g_utf8_next_char(place)) {
        if (!dw_is_space(place) && (*place != '-' || place == start))
            g_string_append_unichar(word, g_utf8_get_char(place));
        else if (!g_str_has_suffix(word->str, " "))
            g_string_append_c(word, ' ');
    }
    *value = dw_name_index(parameter->words, word->str);
    if (*value < 0)
        *value = dw_name_index(parameter->words, g_strdelimit(word->str, " ", '-'));
    if (*value >= 0)
        return true;

    g_autofree char *typed = dw_excerpt(start, end);
    g_autofree char *choices = g_strjoinv(", ", (char **)parameter->words);
    return dw_fail(error, DW_ERROR_INVALID, _("“%s” is not one of: %s"), typed, choices);
}

static bool takes_rest(const DwParameter *parameter)
{
    return parameter->kind == DW_PARAMETER_TEXT || parameter->kind == DW_PARAMETER_FILE;
}

static void take_text(DwCall *call, const DwParameter *parameter, DwSlice typed)
{
    DwSlice text =
        (parameter->kind == DW_PARAMETER_FILE ? dw_unquote_file : dw_unquote_text)(typed);

    call->text_place = text.start;
    call->text = g_strndup(text.start, (size_t)(text.end - text.start));
}

static bool fail_count(const DwCall *call, GError **error)
{
    g_autofree char *usage = dw_command_usage(call->command);

    if (call->count == dw_command_parameter_count(call->command))
        return dw_fail(error, DW_ERROR_INVALID, _("too many arguments; write %s"), usage);
    return dw_fail(error, DW_ERROR_INVALID, _("%s is missing; write %s"),
                   call->command->parameters[call->count].name, usage);
}

static bool parse_arguments(const char *place, const char *end, DwCall *call, GError **error)
{
    int wanted = dw_command_parameter_count(call->command);
    bool more = place < end;

    for (; more; call->count++) {
        const char *start = call->blame = dw_skip_space(place, end);
        if (call->count == wanted || start == end)
            return fail_count(call, error);

        const DwParameter *parameter = &call->command->parameters[call->count];
        if (takes_rest(parameter)) {
            take_text(call, parameter, (DwSlice){start, end});
            call->count++;
            return true;
        }

        const char *comma = memchr(start, ',', (size_t)(end - start));
        const char *last = dw_trim_space(start, comma ? comma : end);
        if (last == start)
            return fail_count(call, error);
        if (!(parameter->kind == DW_PARAMETER_NUMBER ? parse_number
              : parameter->kind == DW_PARAMETER_COLOUR
                  ? parse_colour
                  : parse_word)(parameter, start, last, &call->values[call->count], error))
            return false;
        more = comma != NULL;
        place = more ? comma + 1 : end;
    }

    call->blame = end;
    return call->count == wanted || call->command->parameters[call->count].optional ||
           fail_count(call, error);
}

/* Programmers write LINE(0,5,31,5); # top. A text keeps whatever could be a part of it. */
static DwSlice find_arguments(const DwCommand *command, const char *after_name, const char *end)
{
    int count = dw_command_parameter_count(command);
    bool ends_in_text = count > 0 && takes_rest(&command->parameters[count - 1]);
    const char *start = dw_skip_space(after_name, end);
    size_t length = (size_t)(end - after_name);
    /* memmem() builds a table at each call, which most lines can be spared. */
    bool may_have_comment = !ends_in_text && memchr(after_name, '#', length);
    const char *comment = may_have_comment ? memmem(after_name, length, " # ", 3) : NULL;
    const char *last = dw_trim_space(start, comment ? MAX(comment, start) : end);

    if (last > start && last[-1] == ';')
        last = dw_trim_space(start, last - 1);
    if (last - start < 2 || *start != '(' || last[-1] != ')')
        return (DwSlice){start, ends_in_text ? end : last};

    DwSlice inside = {dw_skip_space(start + 1, last - 1), NULL};
    inside.end = dw_trim_space(inside.start, last - 1);
    if (command->parameters[0].kind == DW_PARAMETER_TEXT &&
        (start > after_name || *inside.start != '"'))
        return (DwSlice){start, end};
    return inside;
}

bool dw_parse_call(const char *start, const char *end, DwCall *call, GError **error)
{
    const char *after_name = name_end(start, end);

    call->blame = start;
    call->command = dw_command_require(start, (size_t)(after_name - start), error);
    if (!call->command)
        return false;

    DwSlice arguments = find_arguments(call->command, after_name, end);
    if (!parse_arguments(arguments.start, arguments.end, call, error))
        return false;
    call->blame = call->count > 0 ? arguments.start : start;
    return true;
}
