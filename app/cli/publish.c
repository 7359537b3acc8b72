#include "cli/broker_options.h"
#include "cli/input.h"
#include "cli/sign_options.h"
#include "cli/value_options.h"
#include "player/broker.h"
#include "player/edition.h"
#include "player/status.h"

/* What cannot be composed here would only be turned down by every player. */
static GBytes *read_document(DwInput *input, const DwSign *sign, const char *path, GError **error)
{
    /* Most signs have full colour, and the others take the nearest of their own. */
    if (input->style.map == DW_MAP_AUTO && sign->kind == DW_SIGN_ANY)
        input->style.map = DW_MAP_RGB;

    g_autoptr(DwDocument) document = dw_input_read(input, sign, path, error);
    g_autoptr(DwContent) content = document ? dw_content_new(document, sign, NULL, error) : NULL;
    return content ? dw_edition_bytes_of(document, sign, error) : NULL;
}

static bool publish(const DwSubcommand *self, char **argv, GError **error)
{
    g_autoptr(DwOptions) options = dw_options_new(self);
    g_autoptr(DwBrokerSettings) broker = NULL;
    DwBrokerOptions broker_options = {0};
    DwValueOptions values = {0};
    DwSignOptions given = {0};
    DwInput input;
    DwSign sign;
    const char *path = NULL;

    dw_broker_add_options(&broker_options, options);
    dw_value_add_option(&values, options);
    dw_input_add_options(&input, options);
    dw_sign_add_options(&given, options, 0);
    if (!dw_options_parse(options, argv, DW_OPERANDS_FROM(0, 1), &path, error) ||
        !dw_broker_options_read(&broker_options, &broker, error) ||
        !dw_sign_options_read(&given, &sign, error))
        return false;
    if (!broker)
        return dw_fail(error, DW_ERROR_USAGE, _("a broker needs both --broker and --topic"));
    if (!path && !values.pairs[DW_FEED_TYPED])
        return dw_fail(error, DW_ERROR_USAGE, _("give a file to publish, or a --value"));

    g_autoptr(GPtrArray) feeds = dw_value_options_feeds(&values, error);
    g_autoptr(GBytes) document = feeds && path ? read_document(&input, &sign, path, error) : NULL;
    if (!feeds || (path && !document))
        return false;

    g_autoptr(GHashTable) messages = dw_broker_messages_new();
    if (document)
        g_hash_table_insert(messages, g_strdup(DW_DOCUMENT_TOPIC), g_bytes_ref(document));
    for (guint i = 0; i < feeds->len; i++) {
        const DwFeed *feed = feeds->pdata[i];
        g_hash_table_insert(messages, g_strconcat(DW_VALUE_TOPIC, feed->name, NULL),
                            g_bytes_new(feed->source, strlen(feed->source)));
    }
    if (!dw_broker_publish(broker, messages, NULL, error))
        return false;

    g_autofree char *mark = document ? dw_document_mark(document) : NULL;
    if (mark)
        dw_cli_say(_("the broker has the document %s; players take it when they are connected"),
                   mark);
    return true;
}

const DwSubcommand dw_cli_publish = {
    "publish", "[FILE]", N_("Give a document or values to every player on a broker’s topic"),
    "shop.dotw --broker mqtt://192.168.1.10 --topic shop/signs", publish};
