#include "devices/discovery.h"

#include "link/address.h"
#include "link/avahi.h"

static const char *const types[] = {"_wled._tcp", "_awtrix._tcp", NULL};
static const DwSignKindId kinds[] = {DW_SIGN_WLED, DW_SIGN_AWTRIX};

static DwFoundSign describe(const DwService *service, const char *host)
{
    DwFoundSign found = {dw_sign_new(kinds[service->type]), service->address};
    DwProtocol protocol = dw_sign_protocol(&found.sign);
    g_autofree char *address = protocol == DW_PROTOCOL_WLED && service->port != DW_HTTP_PORT
                                   ? g_strdup_printf("%s:%d", host, service->port)
                                   : g_strdup(host);

    found.sign.name = service->name;
    dw_sign_set_address(&found.sign, protocol, address);
    return found;
}

GArray *dw_discover_signs(GCancellable *cancellable, GError **error)
{
    g_autoptr(GArray) services = dw_avahi_browse(types, cancellable, error);
    GArray *signs = services ? g_array_new(FALSE, FALSE, sizeof(DwFoundSign)) : NULL;

    for (guint i = 0; services && i < services->len; i++) {
        const DwService *service = &g_array_index(services, DwService, i);
        DwFoundSign found = describe(service, service->host);
        if (!dw_sign_check(&found.sign, NULL))
            found = describe(service, service->address);
        g_array_append_val(signs, found);
    }
    return signs;
}
