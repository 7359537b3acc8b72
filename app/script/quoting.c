#include "script/quoting.h"

#define LONGEST_EXTENSION 5

static const char *const quote_pairs[][2] = {
    {"\"", "\""}, {"'", "'"}, {"“", "”"}, {"‘", "’"}, {"„", "“"}, {"”", "”"}, {"«", "»"},
};

static bool is_enclosed(DwSlice text, const char *opener, const char *closer)
{
    return (size_t)(text.end - text.start) >= strlen(opener) + strlen(closer) &&
           memcmp(text.start, opener, strlen(opener)) == 0 &&
           memcmp(text.end - strlen(closer), closer, strlen(closer)) == 0;
}

/* Whether the first quote inside closes the outer one, as its place straight after a word shows. */
static bool has_several_quotations(DwSlice inside)
{
    const char *first = memchr(inside.start, '"', (size_t)(inside.end - inside.start));
    size_t count = 0;

    if (!first || first == inside.start || dw_is_space(inside.start) ||
        dw_trim_space(inside.start, inside.end) != inside.end)
        return false;
    for (const char *place = first; place < inside.end; place++)
        count += *place == '"';
    return count % 2 == 0 && !dw_is_space(g_utf8_prev_char(first)) && !strchr("([", first[-1]);
}

DwSlice dw_unquote_text(DwSlice text)
{
    DwSlice inside = {text.start + 1, text.end - 1};

    return is_enclosed(text, "\"", "\"") && !has_several_quotations(inside) ? inside : text;
}

static DwSlice without_quotes(DwSlice name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(quote_pairs); i++)
        if (is_enclosed(name, quote_pairs[i][0], quote_pairs[i][1]))
            return (DwSlice){name.start + strlen(quote_pairs[i][0]),
                             name.end - strlen(quote_pairs[i][1])};
    return name;
}

static bool has_extension(DwSlice name)
{
    const char *place = name.end;

    while (place > name.start && name.end - place < LONGEST_EXTENSION && g_ascii_isalnum(place[-1]))
        place--;
    return place < name.end && place > name.start && place[-1] == '.';
}

static bool is_whole_name(DwSlice name)
{
    return has_extension(name) || without_quotes(name).start != name.start;
}

static DwSlice without_semicolon(DwSlice name)
{
    if (name.end == name.start || name.end[-1] != ';')
        return name;

    DwSlice front = {name.start, dw_trim_space(name.start, name.end - 1)};
    return is_whole_name(front) ? front : name;
}

/* A name may have a # in it, as "take #2.png" has. */
static DwSlice without_comment(DwSlice name)
{
    bool is_quoted = is_enclosed(name, "\"", "\"") &&
                     !memchr(name.start + 1, '"', (size_t)(name.end - name.start - 2));

    for (const char *hash = name.start + 1; hash < name.end && !is_quoted; hash++) {
        if (*hash != '#' || !g_ascii_isspace(hash[-1]))
            continue;

        DwSlice front = without_semicolon((DwSlice){name.start, dw_trim_space(name.start, hash)});
        if (*name.start == '"'
                ? is_enclosed(front, "\"", "\"")
                : is_whole_name(front) || (g_ascii_isspace(hash[1]) && !is_whole_name(name)))
            return front;
    }
    return name;
}

DwSlice dw_unquote_file(DwSlice name)
{
    return without_quotes(without_semicolon(without_comment(name)));
}

static char *quote_unless_plain(const char *text, DwSlice (*unquote)(DwSlice text))
{
    const char *end = strchr(text, '\0');
    bool is_plain =
        text < end && dw_skip_space(text, end) == text && dw_trim_space(text, end) == end;
    DwSlice read = is_plain ? unquote((DwSlice){text, end}) : (DwSlice){0};

    return read.start == text && read.end == end ? g_strdup(text) : g_strdup_printf("\"%s\"", text);
}

char *dw_quote_text(const char *text)
{
    return quote_unless_plain(text, dw_unquote_text);
}

char *dw_quote_file(const char *name)
{
    return quote_unless_plain(name, dw_unquote_file);
}
