#include "formats/c_source.h"

#define LONGEST_DECLARATION 400
#define MOST_TABLES 20000
#define MOST_SIDE 9999

/* Past white space and comments. A comment that does not end takes the rest. */
static const char *skip_blanks(const char *place)
{
    for (;;) {
        place += strspn(place, " \t\n\\");
        if (g_str_has_prefix(place, "//")) {
            place += strcspn(place, "\n");
        } else if (place[0] == '/' && place[1] == '*') {
            const char *end = strstr(place + 2, "*/");
            place = end ? end + 2 : strchr(place, '\0');
        } else {
            return place;
        }
    }
}

static bool is_word_letter(char letter)
{
    return g_ascii_isalnum(letter) || letter == '_';
}

/* In hex, in binary as C and as Arduino write it, in octal or in decimal. NULL if there is none. */
static const char *scan_number(const char *place, uint32_t *number)
{
    bool is_binary = *place == 'B' || (*place == '0' && g_ascii_tolower(place[1]) == 'b');
    const char *digits = place + (is_binary ? (*place == 'B' ? 1 : 2) : 0);
    char *end;

    if (!g_ascii_isdigit(digits[*digits == '-']))
        return NULL;
    *number = (uint32_t)g_ascii_strtoull(digits, &end, is_binary ? 2 : 0);
    end += strspn(end, "uUlL");
    return is_word_letter(*end) || *end == '.' ? NULL : end;
}

/* From the opening brace. It gives where it stopped, and leaves no numbers if anything else is
 * there. */
static const char *scan_numbers(const char *place, DwCTable *table)
{
    int depth = 0;

    do {
        uint32_t number;
        const char *next = strchr("{},", *place) ? place + 1 : scan_number(place, &number);
        if (!next) {
            g_array_set_size(table->numbers, 0);
            return place;
        }
        if (*place == '}' && depth == 2 && table->group == 0)
            table->group = table->numbers->len;
        if (*place == '}' && depth == 3 && table->subgroup == 0)
            table->subgroup = table->numbers->len;
        if (!strchr("{},", *place))
            g_array_append_val(table->numbers, number);
        depth += (*place == '{') - (*place == '}');
        place = depth > 0 ? skip_blanks(next) : next;
    } while (depth > 0 && *place);
    table->is_cut = depth > 0;
    return place;
}

static int bytes_of_type(const char *declaration, GArray *numbers)
{
    uint32_t most = 0;

    if (g_regex_match_simple("char|byte|int8", declaration, G_REGEX_RAW, 0))
        return 1;
    if (g_regex_match_simple("int32|long|CRGB", declaration, G_REGEX_RAW, 0))
        return 4;
    for (guint i = 0; i < numbers->len; i++)
        most = MAX(most, g_array_index(numbers, uint32_t, i));
    if (most > UINT16_MAX)
        return 4;
    return most > UINT8_MAX || g_regex_match_simple("int16|short", declaration, G_REGEX_RAW, 0) ? 2
                                                                                                : 1;
}

/* As converters note it: 'logo', 32x16px. The last one counts. */
static void find_size(const char *start, const char *end, DwCTable *table)
{
    for (const char *place = start; place < end; place++) {
        char *rest;
        if (!g_ascii_isdigit(*place) || *place == '0' ||
            (place > start && is_word_letter(place[-1])))
            continue;

        int64_t width = g_ascii_strtoll(place, &rest, 10);
        rest += *rest == ' ';
        if (g_ascii_tolower(*rest) != 'x' || !g_ascii_isdigit(rest[1 + (rest[1] == ' ')]))
            continue;

        int64_t height = g_ascii_strtoll(rest + 1, NULL, 10);
        if (width <= MOST_SIDE && height <= MOST_SIDE) {
            table->width = (int)width;
            table->height = (int)height;
        }
    }
}

static void table_free(gpointer data)
{
    DwCTable *table = data;

    g_free(table->name);
    g_array_unref(table->numbers);
    g_free(table);
}

typedef struct {
    const char *place;
    /* Where the last statement ended, where this one starts, and its first square bracket or NULL.
     */
    const char *last_end;
    const char *start;
    const char *bracket;
} Scanner;

static const char *skip_quoted(const char *place)
{
    char quote = *place++;

    for (; *place && *place != quote && *place != '\n'; place++)
        place += *place == '\\' && place[1];
    return place + (*place == quote);
}

/* To the opening brace of the next "name[…] = {". False at the end of the text. */
static bool find_table(Scanner *scanner)
{
    for (const char *place = scanner->place; *(place = skip_blanks(place));) {
        if (!scanner->start)
            scanner->start = place;
        if (*place == '=' && scanner->bracket && *skip_blanks(place + 1) == '{') {
            scanner->place = skip_blanks(place + 1);
            return true;
        }
        if (*place == '[' && !scanner->bracket)
            scanner->bracket = place;
        if (strchr(";{}#", *place))
            *scanner = (Scanner){.last_end = *place == '#' ? scanner->last_end : place};
        place = *place == '#'           ? place + strcspn(place, "\n")
                : strchr("\"'", *place) ? skip_quoted(place)
                                        : place + 1;
    }
    return false;
}

static DwCTable *take_table(Scanner *scanner)
{
    DwCTable *table = g_new0(DwCTable, 1);
    const char *name_end = scanner->bracket;

    while (name_end > scanner->start && g_ascii_isspace(name_end[-1]))
        name_end--;

    const char *name = name_end;
    while (name > scanner->start && is_word_letter(name[-1]))
        name--;

    g_autofree char *type =
        g_strndup(scanner->start, MIN(name - scanner->start, LONGEST_DECLARATION));
    table->name = g_strndup(name, MIN(name_end - name, LONGEST_DECLARATION));
    table->numbers = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    find_size(scanner->start - MIN(scanner->start - scanner->last_end, LONGEST_DECLARATION),
              skip_blanks(scanner->place + 1), table);

    const char *end = scan_numbers(scanner->place, table);
    table->number_bytes = bytes_of_type(type, table->numbers);
    *scanner = (Scanner){end, .last_end = end};
    return table;
}

GPtrArray *dw_c_tables(const char *text)
{
    GPtrArray *tables = g_ptr_array_new_with_free_func(table_free);
    Scanner scanner = {text, .last_end = text};

    for (int count = 0; count < MOST_TABLES && find_table(&scanner); count++) {
        DwCTable *table = take_table(&scanner);
        if (table->numbers->len > 0)
            g_ptr_array_add(tables, table);
        else
            table_free(table);
    }
    return tables;
}

bool dw_c_has_table(const char *text)
{
    return find_table(&(Scanner){text, .last_end = text});
}

int dw_c_constant(const char *text, const char *table, const char *word)
{
    g_autofree char *pattern =
        g_strdup_printf("(?:#[ \\t]*define[ \\t]+(\\w{0,80})%s[ \\t]+\\(?|\\b(\\w{0,80})%s[ "
                        "\\t]*=[ \\t]*)([1-9][0-9]{0,3})\\b",
                        word, word);
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    int found = 0;

    for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *defined = g_match_info_fetch(match, 1);
        g_autofree char *assigned = g_match_info_fetch(match, 2);
        g_autofree char *digits = g_match_info_fetch(match, 3);
        const char *prefix = *defined ? defined : assigned;
        size_t length = strlen(prefix) - g_str_has_suffix(prefix, "_");
        if (length > 0 && g_ascii_strncasecmp(table, prefix, length) == 0)
            return (int)g_ascii_strtoll(digits, NULL, 10);
        found = found ? found : (int)g_ascii_strtoll(digits, NULL, 10);
    }
    return found;
}
