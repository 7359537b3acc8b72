#include "link/http.h"

#include "base/module.h"

const DwHttpModule *dw_http(GError **error)
{
    g_autofree char *why_not = NULL;
    const DwHttpModule *module = dw_module_load("http", &why_not);

    if (!module)
        g_set_error(error, DW_ERROR, DW_ERROR_FILE,
                    _("cannot load what talks to WLED and web servers (%s); install libsoup-3.0-0, "
                      "or Dotwright again"),
                    why_not);
    return module;
}

void dw_http_reply_clear(DwHttpReply *reply)
{
    g_clear_pointer(&reply->body, g_bytes_unref);
}
