#include "base/base.h"

#include <locale.h>
#include <signal.h>

G_DEFINE_QUARK(DwError, dw_error)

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

int dw_name_index(const char *const *names, const char *name)
{
    for (int i = 0; names[i]; i++)
        if (g_ascii_strcasecmp(names[i], name) == 0)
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
