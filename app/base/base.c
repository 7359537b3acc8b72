#include "base/base.h"

#include "base/decode.h"

#include <locale.h>
#include <signal.h>

/* G_DEFINE_QUARK keeps it in a variable that threads would race for. */
GQuark dw_error_quark(void)
{
    return g_quark_from_static_string("dw-error-quark");
}

char *dw_find_beside_program(const char *const *paths)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = g_path_get_dirname(program ? program : "");

    for (const char *const *relative = paths; *relative; relative++) {
        g_autofree char *path = g_build_filename(folder, *relative, NULL);
        if (g_file_test(path, G_FILE_TEST_EXISTS))
            return g_steal_pointer(&path);
    }
    return NULL;
}

void dw_init(void)
{
    /* In the build folder, or under any prefix. */
    g_autofree char *translations =
        dw_find_beside_program((const char *[]){"../po", "../share/locale", NULL});

    setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, translations ? translations : DW_LOCALE_DIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
    /* A file size limit should fail the save, not end the program with the work in it. */
    signal(SIGXFSZ, SIG_IGN);
}

void dw_set_text(char **text, const char *value)
{
    char *copy = g_strdup(value);

    g_free(*text);
    *text = copy;
}

const char *dw_intern_printf(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return g_intern_string(text);
}

void dw_note(GString *notes, const char *format, ...)
{
    va_list arguments;

    if (!notes)
        return;
    va_start(arguments, format);
    g_autofree char *note = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    g_autofree char *line = dw_escape_controls(note);
    g_string_append_printf(notes, "%s\n", line);
}

/* Each stands beside its other spelling. */
static const char *const spellings[] = {"colour", "color", "centre", "center"};

/* The spelling that `text` starts with, or -1. */
static int spelling_at(const char *text, size_t length)
{
    for (int i = 0; g_ascii_tolower(*text) == 'c' && i < (int)G_N_ELEMENTS(spellings); i++)
        if (strlen(spellings[i]) <= length &&
            g_ascii_strncasecmp(text, spellings[i], strlen(spellings[i])) == 0)
            return i;
    return -1;
}

bool dw_is_same_name(const char *typed, size_t length, const char *name)
{
    const char *end = typed + length;

    /* Long scripts spend their time here, mostly on names that are written exactly. */
    if (strncmp(typed, name, length) == 0 && strlen(name) == length)
        return true;
    while (typed < end && g_ascii_tolower(*typed) == g_ascii_tolower(*name)) {
        int theirs = spelling_at(typed, (size_t)(end - typed));
        int ours = theirs < 0 ? -1 : spelling_at(name, SIZE_MAX);
        bool is_word = ours >= 0 && ours / 2 == theirs / 2;

        typed += is_word ? strlen(spellings[theirs]) : 1;
        name += is_word ? strlen(spellings[ours]) : 1;
    }
    return typed == end && *name == '\0';
}

char *dw_respell(const char *name)
{
    GString *other = g_string_new(NULL);

    while (*name) {
        int word = spelling_at(name, SIZE_MAX);

        g_string_append_len(other, word < 0 ? name : spellings[word ^ 1], word < 0 ? 1 : -1);
        name += word < 0 ? 1 : strlen(spellings[word]);
    }
    return g_string_free(other, FALSE);
}

int dw_name_index(const char *const *names, const char *name)
{
    for (int i = 0; names[i]; i++)
        if (dw_is_same_name(name, strlen(name), names[i]))
            return i;
    return -1;
}

bool dw_parse_name(const char *const *names, const char *name, int *index, GError **error)
{
    int found = dw_name_index(names, name);

    if (found < 0) {
        g_autofree char *choices = g_strjoinv(", ", (char **)names);
        return dw_fail(error, DW_ERROR_USAGE, _("“%s” is not one of: %s"), name, choices);
    }
    *index = found;
    return true;
}

bool dw_whole_parse(const char *text, int64_t least, int64_t most, int64_t *number, GError **error)
{
    return g_ascii_string_to_signed(text, 10, least, most, number, NULL) ||
           dw_fail(error, DW_ERROR_USAGE, _("“%s” is not a whole number from %lld to %lld"), text,
                   (long long)least, (long long)most);
}

bool dw_size_parse(const char *text, int most, int *width, int *height, GError **error)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_auto(GStrv) sides = g_regex_split_simple(" *[xX×] *", valid, 0, 0);
    int64_t numbers[2];

    if (g_strv_length(sides) != 2 ||
        !g_ascii_string_to_signed(sides[0], 10, 1, most, &numbers[0], NULL) ||
        !g_ascii_string_to_signed(sides[1], 10, 1, most, &numbers[1], NULL))
        return dw_fail(error, DW_ERROR_USAGE, _("“%s” is not a size from 1x1 to %dx%d"), valid,
                       most, most);
    *width = (int)numbers[0];
    *height = (int)numbers[1];
    return true;
}
