#include "cli/value_options.h"
#include "player/saved_feeds.h"

static bool list_values(GError **error)
{
    g_autoptr(GString) problems = g_string_new(NULL);
    g_autoptr(GPtrArray) feeds = dw_saved_feeds_read(problems, error);

    dw_cli_say_notes(problems->str);
    for (guint i = 0; feeds && i < feeds->len; i++) {
        const DwFeed *feed = feeds->pdata[i];
        dw_cli_print_row(
            (const char *[]){feed->name, dw_feed_keys[feed->kind], feed->source, NULL});
    }
    return feeds != NULL;
}

/* It is saved even if it gives nothing yet, since a file or a server may come later. */
static bool save_feed(const DwFeed *feed, GError **error)
{
    g_autoptr(GError) problem = NULL;

    if (!dw_saved_feeds_put(feed, error))
        return false;
    if (feed->kind == DW_FEED_TYPED)
        return true;

    g_autofree char *text = dw_feed_read(feed, &(int64_t){0}, NULL, NULL, &problem);
    if (text)
        dw_cli_say(_("“%s” is now “%s”"), feed->name, text);
    else
        dw_cli_say(_("it is saved, but gives no value yet: %s"), problem->message);
    return true;
}

static bool manage_values(const DwSubcommand *self, char **argv, GError **error)
{
    g_autoptr(DwOptions) options = dw_options_new(self);
    DwValueOptions given = {0};
    const char *operands[2] = {NULL};
    const char *file = NULL;
    const char *url = NULL;
    bool removes = false;

    dw_options_text(options, "file", 0, "PATH", &file,
                    N_("Take a value from a file, whenever that changes"));
    dw_options_text(options, "url", 0, "URL#FIELD", &url,
                    N_("Take a value from a field of the JSON at a web address"));
    dw_value_add_timing_options(&given, options);
    dw_options_flag(options, "remove", &removes, N_("Forget the value"));
    if (!dw_options_parse(options, argv, DW_OPERANDS_FROM(0, 2), operands, error))
        return false;

    /* As --value has it. */
    g_auto(GStrv) pair = operands[0] && !operands[1] ? g_strsplit(operands[0], "=", 2) : NULL;
    if (pair && pair[0] && pair[1])
        memcpy(operands, pair, sizeof operands);
    if (!!operands[1] + !!file + !!url + removes != (operands[0] ? 1 : 0))
        return dw_fail(error, DW_ERROR_USAGE,
                       _("give a name with one of a text, --file, --url and --remove; or nothing, "
                         "for a list"));
    if (!operands[0])
        return list_values(error);

    g_autoptr(DwFeed) feed = dw_value_options_feed(&given, operands[0],
                                                   file  ? DW_FEED_FILE
                                                   : url ? DW_FEED_URL
                                                         : DW_FEED_TYPED,
                                                   file      ? file
                                                   : url     ? url
                                                   : removes ? ""
                                                             : operands[1],
                                                   error);
    return feed && (removes ? dw_saved_feeds_remove(feed->name, error) : save_feed(feed, error));
}

const DwSubcommand dw_cli_value = {"value", "[NAME [TEXT]]",
                                   N_("Set a live value for this computer’s players and windows"),
                                   "queue 42", manage_values};
