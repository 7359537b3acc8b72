#include "cli/broker_options.h"
#include "player/roster.h"

/* A broker sends what it has retained at once, but never says that this was all. */
#define QUIET_MS 500

static bool list_players(const DwSubcommand *self, char **argv, GError **error)
{
    g_autoptr(DwOptions) options = dw_options_new(self);
    g_autoptr(DwBrokerSettings) settings = NULL;
    DwBrokerOptions given = {0};

    dw_broker_add_options(&given, options);
    if (!dw_options_parse(options, argv, DW_OPERANDS(0), NULL, error) ||
        !dw_broker_options_read(&given, &settings, error))
        return false;
    if (!settings)
        return dw_fail(error, DW_ERROR_USAGE, _("a broker needs both --broker and --topic"));

    g_autoptr(DwRoster) roster = dw_roster_new(settings);
    DwBroker *broker = dw_roster_broker(roster);
    while (!dw_broker_is_connected(broker) && !dw_broker_problem(broker))
        g_main_context_iteration(NULL, TRUE);
    for (guint count = G_MAXUINT;
         dw_broker_is_connected(broker) && count != dw_roster_players(roster)->len;) {
        count = dw_roster_players(roster)->len;
        g_usleep(1000 * (gulong)QUIET_MS);
        while (g_main_context_iteration(NULL, FALSE))
            continue;
    }
    if (dw_broker_problem(broker))
        return dw_fail(error, DW_ERROR_NO_ANSWER, "%s", dw_broker_problem(broker));

    const GPtrArray *players = dw_roster_players(roster);
    for (guint i = 0; i < players->len; i++) {
        const DwPlayerStatus *status = players->pdata[i];
        g_autofree char *words = dw_roster_describe(roster, status);
        dw_cli_print_row(
            (const char *[]){status->sign, status->host ? status->host : "", words, NULL});
    }
    if (players->len == 0)
        dw_cli_say(_("no player has reported on this topic"));
    return true;
}

const DwSubcommand dw_cli_players = {
    "players", "", N_("List the players on a broker’s topic, and how they are"),
    "--broker mqtt://192.168.1.10 --topic shop/signs", list_players};
