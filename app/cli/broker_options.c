#include "cli/broker_options.h"

#include "base/files.h"

#include <sys/stat.h>

#define PASSWORD_VARIABLE "DOTWRIGHT_BROKER_PASSWORD"

void dw_broker_add_options(DwBrokerOptions *given, DwOptions *options)
{
    dw_options_text(options, "broker", 0, "URL", &given->url,
                    N_("An MQTT broker: mqtt://HOST[:PORT], or mqtts:// for TLS"));
    dw_options_text(options, "topic", 0, "TOPIC", &given->topic,
                    N_("The topic that a group of signs shares, such as shop/signs"));
    dw_options_text(options, "user", 0, "NAME", &given->user, N_("The user name at the broker"));
    dw_options_text(options, "password-file", 0, "FILE", &given->password_file,
                    N_("Its first line is the password; or set DOTWRIGHT_BROKER_PASSWORD"));
    dw_options_text(options, "ca-file", 0, "FILE", &given->ca_file,
                    N_("Trust this authority’s certificate, in place of the system’s"));
}

static char *read_password(const char *path, GError **error)
{
    char *text = dw_file_read_text(path, NULL, error);
    g_autofree char *label = dw_file_label(path);
    struct stat status;

    if (!text)
        return NULL;
    if (stat(path, &status) == 0 && S_ISREG(status.st_mode) && status.st_mode & S_IROTH)
        dw_cli_say(_("other users can read %s; “chmod 600” stops that"), label);
    memmove(text, text + strspn(text, "\n"), strlen(text) - strspn(text, "\n") + 1);
    text[strcspn(text, "\n")] = '\0';
    return text;
}

bool dw_broker_options_read(const DwBrokerOptions *given, DwBrokerSettings **settings,
                            GError **error)
{
    if (!given->url && !given->topic && !given->user && !given->password_file && !given->ca_file)
        return true;
    if (!given->url || !given->topic)
        return dw_fail(error, DW_ERROR_USAGE, _("a broker needs both --broker and --topic"));

    g_autoptr(GBytes) certificate =
        given->ca_file ? dw_file_read(given->ca_file, NULL, error) : NULL;
    if (given->ca_file && !certificate)
        return false;

    g_autofree char *password = given->password_file ? read_password(given->password_file, error)
                                                     : g_strdup(g_getenv(PASSWORD_VARIABLE));
    if (given->password_file && !password)
        return false;
    *settings = dw_broker_settings_new(given->url, given->topic, given->user, password,
                                       given->ca_file, error);
    if (*settings && dw_broker_exposes_password(*settings))
        dw_cli_say(_("without mqtts://, others on the network can read the password"));
    return *settings != NULL;
}
