#include "link/resolver.h"

#include "base/background.h"
#include "link/avahi.h"

#define RESOLVE_MS 6000

static int compare_families(gconstpointer first, gconstpointer second)
{
    return (int)g_inet_address_get_native_size((GInetAddress *)first) -
           (int)g_inet_address_get_native_size((GInetAddress *)second);
}

GList *dw_resolve(const char *host, GCancellable *cancellable, GError **error)
{
    g_autofree char *lower = g_ascii_strdown(host, -1);
    GInetAddress *address = g_inet_address_new_from_string(host);

    /* The system's own look-up knows these names only where libnss-mdns is installed. */
    if (!address && g_str_has_suffix(lower, ".local"))
        address = dw_avahi_resolve(host, cancellable);
    if (address)
        return g_list_append(NULL, address);

    g_autoptr(GResolver) resolver = g_resolver_get_default();
    g_auto(DwDeadline) deadline = {0};
    dw_deadline_start(&deadline, RESOLVE_MS, cancellable);

    GList *addresses = g_resolver_lookup_by_name(resolver, host, deadline.cancellable, NULL);
    if (!addresses && !g_cancellable_set_error_if_cancelled(cancellable, error))
        g_set_error(error, DW_ERROR, DW_ERROR_PORT_MISSING,
                    _("no device called “%s” is known on the network; check the name, or give its "
                      "IP address"),
                    host);
    return g_list_sort(addresses, compare_families);
}
