#include "base/files.h"
#include "cli/broker_options.h"
#include "cli/input.h"
#include "cli/sign_options.h"
#include "cli/terminal.h"
#include "cli/value_options.h"
#include "player/edition.h"
#include "player/handover.h"
#include "player/player.h"
#include "signs/saved.h"
#include "virtual/virtual_port.h"

#include <glib-unix.h>

#define WATCH_STEP_MS 20

typedef struct {
    const char *path;
    const char *const *names;
    DwSignOptions sign;
    DwValueOptions values;
    DwBrokerOptions broker;
    int64_t duration_ms;
    bool watches;
    bool hands_over;
    bool stops;
} Request;

typedef struct {
    GMainLoop *loop;
    DwPlayer *player;
    DwTerminal terminal;
    GError *problem;
} Run;

static void add_options(Request *request, DwOptions *options)
{
    dw_options_list(options, "sign", "NAME", &request->names,
                    N_("A saved sign to play on; it may be given many times"));
    dw_value_add_option(&request->values, options);
    dw_value_add_feed_options(&request->values, options);
    dw_broker_add_options(&request->broker, options);
    dw_options_flag(options, "background", &request->hands_over,
                    N_("Leave a copy to a player in the background, and return"));
    dw_options_flag(options, "stop", &request->stops,
                    N_("Stop the sign’s player in the background"));
    dw_options_number(options, "duration", "MS", 0, INT32_MAX, &request->duration_ms,
                      N_("Play for this long"));
    dw_options_flag(options, "watch", &request->watches,
                    N_("Show a virtual board’s LEDs in the terminal"));
    dw_sign_add_flags(&request->sign, options, DW_ABOUT_ALL_BUT_SHAPE);
    dw_sign_add_flag(&request->sign, options, "size");
    dw_options_trace(options);
}

static bool add_sign(GArray *signs, DwSignOptions given, const char *name, GError **error)
{
    DwSign sign;

    given.name = name;
    if (!dw_sign_options_read(&given, &sign, error))
        return false;
    if (!sign.name && !sign.port)
        return dw_fail(error, DW_ERROR_USAGE,
                       _("name a saved sign with --sign; “dotwright-cli sign add” saves one"));
    for (guint i = 0; i < signs->len; i++)
        if (g_array_index(signs, DwSign, i).name == sign.name)
            return dw_fail(error, DW_ERROR_USAGE, _("the sign “%s” is named twice"), sign.name);
    g_array_append_val(signs, sign);
    return true;
}

static GArray *read_signs(const Request *request, GError **error)
{
    g_autoptr(GArray) signs = g_array_new(FALSE, FALSE, sizeof(DwSign));

    for (int i = 0; request->names ? request->names[i] != NULL : i == 0; i++)
        if (!add_sign(signs, request->sign, request->names ? request->names[i] : NULL, error))
            return NULL;
    return g_steal_pointer(&signs);
}

static bool changes_signs(const Request *request)
{
    return dw_sign_options_have(&request->sign, ~0U);
}

/* One that has been removed since can be stopped all the same. */
static bool stop(const char *typed, GError **error)
{
    DwSign sign;
    const char *name = dw_signs_find(typed, &sign, NULL) ? sign.name : typed;

    if (!dw_handover_is_playing(name))
        dw_cli_say(_("no player in the background has “%s”"), name);
    return dw_handover_stop(name, error);
}

static bool hand_over(const char *path, const DwSign *sign, const DwBrokerSettings *broker,
                      GError **error)
{
    DwInput input = {.mode = -1};
    g_autoptr(DwDocument) document = path ? dw_input_read(&input, sign, path, error) : NULL;
    g_autoptr(DwContent) content = document ? dw_content_new(document, sign, NULL, error) : NULL;
    g_autoptr(GBytes) bytes = content ? dw_edition_bytes_of(document, sign, error) : NULL;

    if ((path && !(bytes && dw_handover_leave(sign->name, bytes, error))) ||
        !dw_handover_start(sign->name, broker, error))
        return false;
    dw_cli_say(_("a player in the background has “%s”. %s"), sign->name,
               dw_returns_describe(dw_handover_returns(sign->name)));

    g_autoptr(DwPlayerStatus) status = dw_handover_status(sign->name);
    g_autofree char *mark = bytes ? dw_document_mark(bytes) : NULL;
    if (mark && broker && status && g_strcmp0(status->document, mark) != 0)
        dw_cli_say(_("starting with the last document that came from the broker"));
    return true;
}

static bool hand_over_all(const Request *request, const GArray *signs, const GPtrArray *feeds,
                          const DwBrokerSettings *broker, GError **error)
{
    if (!request->path && !broker)
        return dw_fail(error, DW_ERROR_USAGE, _("give a file to play, or a broker"));
    if (changes_signs(request) || feeds->len > 0 || request->duration_ms >= 0 || request->watches ||
        request->values.stale_seconds > 0)
        return dw_fail(error, DW_ERROR_USAGE,
                       _("a player in the background takes only a file and a broker; save the rest "
                         "with “dotwright-cli sign add” and “dotwright-cli value”"));
    for (guint i = 0; i < signs->len; i++)
        if (!hand_over(request->path, &g_array_index(signs, DwSign, i), broker, error))
            return false;
    return true;
}

static gboolean on_told_to_end(gpointer data)
{
    g_main_loop_quit(((Run *)data)->loop);
    return G_SOURCE_CONTINUE;
}

static gboolean show_leds(gpointer data)
{
    Run *run = data;
    DwColourMode colours;
    g_autoptr(DwImage) image = dw_station_look(dw_player_first_station(run->player), &colours);

    if (image && !run->problem && !dw_terminal_show(&run->terminal, image, colours, &run->problem))
        g_main_loop_quit(run->loop);
    return G_SOURCE_CONTINUE;
}

static bool run_player(const Request *request, const DwPlayerSetup *setup, GError **error)
{
    g_autoptr(GMainLoop) loop = g_main_loop_new(NULL, FALSE);
    Run run = {.loop = loop};

    g_unix_signal_add(SIGINT, on_told_to_end, &run);
    g_unix_signal_add(SIGTERM, on_told_to_end, &run);
    /* A log or a broker that hangs up must not take the signs with it. */
    signal(SIGPIPE, SIG_IGN);
    run.player = dw_player_new(setup, &run.problem);
    if (request->duration_ms >= 0)
        g_timeout_add((guint)request->duration_ms, on_told_to_end, &run);
    if (request->watches)
        g_timeout_add(WATCH_STEP_MS, show_leds, &run);
    if (run.player)
        g_main_loop_run(loop);
    g_clear_pointer(&run.player, dw_player_free);
    dw_terminal_clear(&run.terminal);
    return dw_play_outcome(run.problem, error);
}

static void write_status(const char *json, gpointer path)
{
    dw_file_write_text(path, json, NULL);
}

/* With what the window or --background has left for the sign. */
static bool resume(const Request *request, DwPlayerSetup setup, GError **error)
{
    const char *name = setup.signs->len == 1 ? g_array_index(setup.signs, DwSign, 0).name : NULL;
    g_autofree char *path = name ? dw_handover_path(name, DW_HANDOVER_DOCUMENT) : NULL;
    g_autofree char *broker_path = name ? dw_handover_path(name, DW_HANDOVER_BROKER) : NULL;
    g_autofree char *status_path = name ? dw_handover_path(name, DW_HANDOVER_STATUS) : NULL;
    g_autoptr(GError) problem = NULL;
    g_autoptr(DwBrokerSettings) broker =
        name ? dw_broker_settings_read(broker_path, &problem) : NULL;

    if (problem)
        dw_cli_say("%s", problem->message);
    setup.path = path && g_file_test(path, G_FILE_TEST_EXISTS) ? path : NULL;
    setup.broker = broker;
    setup.report = write_status;
    setup.data = status_path;
    if (!setup.path && !broker)
        return dw_fail(error, DW_ERROR_USAGE, _("give a file to play, or a broker"));
    return dw_handover_claim(name, error) && run_player(request, &setup, error);
}

static void say_note(DwFeeds *feeds, const char *lines)
{
    dw_cli_say_notes(lines);
}

static bool check_signs(const Request *request, const GArray *signs, GError **error)
{
    const char *first_port = g_array_index(signs, DwSign, 0).port;

    if (request->watches && first_port && !dw_is_virtual_name(first_port))
        return dw_fail(
            error, DW_ERROR_USAGE,
            _("-o and --watch need a virtual board; a real one cannot be looked at from here"));
    for (guint i = 0; i < signs->len; i++) {
        const DwSign *sign = &g_array_index(signs, DwSign, i);
        g_autoptr(DwEndpoint) endpoint = sign->port ? dw_endpoint_new(sign->port, error) : NULL;
        if (sign->port && !endpoint)
            return false;
        if ((request->path || request->broker.url) && !dw_cli_check_no_player(sign, error))
            return false;
    }
    return true;
}

static bool play(const DwSubcommand *self, char **argv, GError **error)
{
    g_autoptr(DwOptions) options = dw_options_new(self);
    g_autoptr(DwBrokerSettings) broker = NULL;
    Request request = {.duration_ms = -1};

    add_options(&request, options);
    if (!dw_options_parse(options, argv, DW_OPERANDS_FROM(0, 1), &request.path, error) ||
        !dw_broker_options_read(&request.broker, &broker, error))
        return false;
    for (const char *const *name = request.names; request.stops && name && *name; name++)
        if (!stop(*name, error))
            return false;
    if (request.stops)
        return request.names || dw_fail(error, DW_ERROR_USAGE, _("--stop needs --sign"));

    g_autoptr(GArray) signs = read_signs(&request, error);
    g_autoptr(GPtrArray) given = signs ? dw_value_options_feeds(&request.values, error) : NULL;
    if (!given)
        return false;
    if (request.hands_over)
        return hand_over_all(&request, signs, given, broker, error);
    if (!check_signs(&request, signs, error))
        return false;

    g_autoptr(DwFeeds) feeds = dw_feeds_new((int)request.values.stale_seconds);
    DwPlayerSetup setup = {signs, !changes_signs(&request), request.path, broker,
                           feeds, .say = dw_cli_say_notes};
    g_signal_connect(feeds, "note", G_CALLBACK(say_note), NULL);
    dw_feeds_follow_saved(feeds);
    for (guint i = 0; i < given->len; i++)
        dw_feeds_add(feeds, given->pdata[i]);
    return request.path || broker ? run_player(&request, &setup, error)
                                  : resume(&request, setup, error);
}

const DwSubcommand dw_cli_play = {
    "play", "[FILE]", N_("Keep a document playing on signs, with its schedule and live values"),
    "shop.dotw --sign window --value-file queue=queue.txt", play};
