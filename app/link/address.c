#include "link/address.h"

bool dw_is_network_name(const char *name)
{
    return name && g_ascii_isalpha(*name) &&
           g_str_has_prefix(name + strcspn(name, ":/"), DW_SCHEME_MARK);
}

static bool is_host(const char *host)
{
    return g_hostname_is_ip_address(host) ||
           (g_regex_match_simple("^[a-z0-9_][a-z0-9_.-]*\\z", host, G_REGEX_CASELESS, 0) &&
            host[strspn(host, "0123456789.")] != '\0');
}

bool dw_network_address_parse(const char *name, DwNetworkAddress *address, GError **error)
{
    g_autofree char *valid = g_utf8_make_valid(name, -1);
    g_autoptr(GUri) uri = g_uri_parse(valid, G_URI_FLAGS_NONE, NULL);
    const char *host = uri ? g_uri_get_host(uri) : NULL;

    if (!host || !is_host(host) || g_uri_get_port(uri) == 0 || g_uri_get_userinfo(uri) ||
        strlen(g_uri_get_path(uri)) > 1 || g_uri_get_query(uri) ||
        g_strlcpy(address->host, host, sizeof address->host) >= sizeof address->host)
        return dw_fail(
            error, DW_ERROR_USAGE,
            _("“%s” is not an address such as wled://192.168.1.50 or ddp://sign.local:4048"),
            valid);
    address->port = MAX(g_uri_get_port(uri), 0);
    return true;
}
