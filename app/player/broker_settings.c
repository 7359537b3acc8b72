#include "player/broker_settings.h"

#include "base/key_file.h"

#define PLAIN_PORT 1883
#define SECURE_PORT 8883
#define LONGEST_TOPIC 200
#define GROUP "Broker"

static char *copy_unless_empty(const char *text)
{
    return text && *text ? g_strdup(text) : NULL;
}

static bool take_url(DwBrokerSettings *self, const char *typed, const char *user, GError **error)
{
    g_autofree char *bare = g_strstrip(g_utf8_make_valid(typed, -1));
    g_autofree char *whole =
        strstr(bare, "://") ? g_strdup(bare) : g_strconcat("mqtt://", bare, NULL);
    const char *authority = strstr(whole, "://") + strlen("://");
    const char *at = strrchr(authority, '@');
    g_autoptr(GUri) uri = g_uri_parse(whole, G_URI_FLAGS_NONE, NULL);

    if (at && memchr(authority, ':', at - authority))
        return dw_fail(error, DW_ERROR_USAGE,
                       _("a password must not be in the broker’s address, where others can see it; "
                         "give it separately"));
    if (!uri || !g_strv_contains((const char *[]){"mqtt", "mqtts", NULL}, g_uri_get_scheme(uri)) ||
        !g_uri_get_host(uri) || !*g_uri_get_host(uri) || g_uri_get_port(uri) == 0 ||
        strlen(g_uri_get_path(uri)) > 1 || g_uri_get_query(uri) || g_uri_get_fragment(uri))
        return dw_fail(error, DW_ERROR_USAGE,
                       _("a broker’s address is mqtt://HOST[:PORT], or mqtts:// for TLS"));
    self->is_secure = g_str_equal(g_uri_get_scheme(uri), "mqtts");
    self->host = g_strdup(g_uri_get_host(uri));
    self->port = g_uri_get_port(uri) > 0 ? g_uri_get_port(uri)
                 : self->is_secure       ? SECURE_PORT
                                         : PLAIN_PORT;
    self->user =
        user && *user ? g_utf8_make_valid(user, -1) : copy_unless_empty(g_uri_get_userinfo(uri));
    self->url = g_uri_join_with_user(G_URI_FLAGS_NONE, g_uri_get_scheme(uri), self->user, NULL,
                                     NULL, self->host, g_uri_get_port(uri), "", NULL, NULL);
    return true;
}

static bool take_topic(DwBrokerSettings *self, const char *typed, GError **error)
{
    bool is_sound = g_utf8_validate(typed, -1, NULL);

    self->topic = g_strstrip(g_strdup(typed));
    while (g_str_has_suffix(self->topic, "/"))
        *strrchr(self->topic, '/') = '\0';
    for (const char *place = self->topic; is_sound && *place; place = g_utf8_next_char(place))
        is_sound = !g_unichar_iscntrl(g_utf8_get_char(place)) && !strchr("+#", *place);
    return (is_sound && *self->topic && *self->topic != '$' &&
            strlen(self->topic) <= LONGEST_TOPIC) ||
           dw_fail(error, DW_ERROR_USAGE,
                   _("a topic is a short name such as shop/signs, with no + or #"));
}

DwBrokerSettings *dw_broker_settings_new(const char *url, const char *topic, const char *user,
                                         const char *password, const char *ca_file, GError **error)
{
    g_return_val_if_fail(url && topic, NULL);

    g_autoptr(DwBrokerSettings) self = g_new0(DwBrokerSettings, 1);

    self->password = copy_unless_empty(password);
    self->ca_file = ca_file && *ca_file ? g_canonicalize_filename(ca_file, NULL) : NULL;
    if (!take_url(self, url, user, error) || !take_topic(self, topic, error))
        return NULL;
    if (self->password && !self->user)
        g_set_error(error, DW_ERROR, DW_ERROR_USAGE, _("a password needs a user name"));
    else if (self->ca_file && !self->is_secure)
        g_set_error(error, DW_ERROR, DW_ERROR_USAGE,
                    _("a certificate counts only for an address with mqtts://"));
    else
        return g_steal_pointer(&self);
    return NULL;
}

DwBrokerSettings *dw_broker_settings_copy(const DwBrokerSettings *self)
{
    return dw_broker_settings_new(self->url, self->topic, self->user, self->password, self->ca_file,
                                  NULL);
}

bool dw_broker_settings_equal(const DwBrokerSettings *first, const DwBrokerSettings *second)
{
    return g_str_equal(first->url, second->url) && g_str_equal(first->topic, second->topic) &&
           g_strcmp0(first->password, second->password) == 0 &&
           g_strcmp0(first->ca_file, second->ca_file) == 0;
}

void dw_broker_settings_free(DwBrokerSettings *self)
{
    g_free(self->url);
    g_free(self->topic);
    g_free(self->password);
    g_free(self->ca_file);
    g_free(self->host);
    g_free(self->user);
    g_free(self);
}

DwMqttLogin dw_broker_login(const DwBrokerSettings *self)
{
    return (DwMqttLogin){self->host,    self->port, self->is_secure,
                         self->ca_file, self->user, .password = self->password};
}

bool dw_broker_exposes_password(const DwBrokerSettings *self)
{
    g_autoptr(GInetAddress) address = g_inet_address_new_from_string(self->host);

    return self->password && !self->is_secure &&
           !(address ? g_inet_address_get_is_loopback(address)
                     : g_str_equal(self->host, "localhost"));
}

char *dw_broker_topic(const DwBrokerSettings *self, const char *below)
{
    return g_strconcat(self->topic, "/", below, NULL);
}

bool dw_broker_settings_write(const DwBrokerSettings *self, const char *path, GError **error)
{
    g_autoptr(GKeyFile) keys = g_key_file_new();

    dw_key_set(keys, GROUP, "url", self->url);
    dw_key_set(keys, GROUP, "topic", self->topic);
    dw_key_set(keys, GROUP, "password", self->password);
    dw_key_set(keys, GROUP, "ca-file", self->ca_file);
    return dw_key_file_write_private(keys, path, error);
}

DwBrokerSettings *dw_broker_settings_read(const char *path, GError **error)
{
    g_autoptr(GKeyFile) keys = dw_key_file_read(path, error);
    g_autofree char *group = keys ? g_key_file_get_start_group(keys) : NULL;

    if (!group)
        return NULL;

    g_autofree char *url = dw_key_get(keys, group, "url");
    g_autofree char *topic = dw_key_get(keys, group, "topic");
    g_autofree char *password = dw_key_get(keys, group, "password");
    g_autofree char *ca_file = dw_key_get(keys, group, "ca-file");
    g_autofree char *label = dw_file_label(path);
    DwBrokerSettings *self =
        dw_broker_settings_new(url ? url : "", topic ? topic : "", NULL, password, ca_file, error);

    if (!self)
        g_prefix_error(error, "%s: ", label);
    return self;
}
