#include "remote/module.h"

/* With the version, so that a program that runs through an upgrade never loads a newer one. */
#define MODULE_FILE "server-" DW_VERSION ".so"

static const DwServerModule *module;

static bool load_module(GError **error)
{
    g_autofree char *path = dw_find_beside_program(
        (const char *[]){"../app/" MODULE_FILE, "../lib/dotwright/" MODULE_FILE, NULL});
    GModule *library = path ? g_module_open(path, G_MODULE_BIND_LOCAL) : NULL;

    if (library && g_module_symbol(library, "dw_server_module", (gpointer *)&module))
        return true;
    return dw_fail(error, DW_ERROR_FILE,
                   _("cannot load the server (%s); restart Dotwright, or install it again"),
                   path ? g_module_error() : "lib/dotwright/" MODULE_FILE);
}

DwServer *dw_server_start(const DwServerSettings *settings, GError **error)
{
    return module || load_module(error) ? module->start(settings, error) : NULL;
}

void dw_server_stop(DwServer *server)
{
    module->stop(server);
}

const char *dw_server_url(const DwServer *server)
{
    return module->url(server);
}

const char *dw_server_fingerprint(const DwServer *server)
{
    return module->fingerprint(server);
}

void dw_server_show(DwServer *server, DwRing *ring, DwShot *newest)
{
    module->show(server, ring, newest);
}

GStrv dw_server_viewers(DwServer *server)
{
    return module->viewers(server);
}

int64_t dw_server_encodings(DwServer *server)
{
    return module->encodings(server);
}
