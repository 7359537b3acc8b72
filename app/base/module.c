#include "base/module.h"

#include <gmodule.h>

gconstpointer dw_module_load(const char *name, char **why_not)
{
    /* With the version, so that a program that runs through an upgrade never loads a newer one. */
    g_autofree char *built = g_strconcat("../app/", name, "-" DW_VERSION ".so", NULL);
    g_autofree char *installed = g_strconcat("../lib/dotwright/", name, "-" DW_VERSION ".so", NULL);
    g_autofree char *symbol = g_strconcat("dw_", name, "_module", NULL);
    g_autofree char *path = dw_find_beside_program((const char *[]){built, installed, NULL});
    static GMutex lock;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    GModule *library = path ? g_module_open(path, G_MODULE_BIND_LOCAL) : NULL;
    gpointer table = NULL;

    if (!library || !g_module_symbol(library, symbol, &table))
        *why_not = g_strdup(path ? g_module_error() : installed + strlen("../"));
    return table;
}
