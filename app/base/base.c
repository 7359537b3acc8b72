#include "base/base.h"

#include <locale.h>
#include <signal.h>

G_DEFINE_QUARK(DwError, dw_error)

void dw_init(void)
{
    setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, DW_LOCALE_DIR);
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
