#include "capture/recorder.h"
#include "cli/motion_options.h"
#include "remote/server.h"
#include "virtual/virtual_port.h"

#include <unistd.h>

typedef struct {
    const char *folder;
    const char *port;
    int64_t baud;
    int64_t keep;
    int64_t most_bytes;
    int recording;
    DwMotionOptions motion;
    DwRecorderRules rules;
    DwServerSettings server;
} Request;

/* What has been said already. */
typedef struct {
    const Request *request;
    DwRecorderPhase trouble;
    bool is_losing;
    int64_t frames;
} News;

static void tell_line(News *news, const DwRecorderState *state)
{
    DwRecorderPhase trouble = state->phase;

    if (trouble == news->trouble || trouble < DW_RECORDER_LIVE)
        return;
    if (trouble == DW_RECORDER_DISCONNECTED)
        dw_cli_say(_("%s. Waiting for it to come back…"), state->line_problem);
    else if (trouble == DW_RECORDER_NO_SIGNAL)
        dw_cli_say(_("%s: no signal. Check the camera’s power and its video cable"),
                   news->request->port);
    else
        dw_cli_say(_("%s: the picture is back"), news->request->port);
    news->trouble = trouble;
}

static void tell(News *news, const DwRecorderState *state)
{
    tell_line(news, state);
    if (state->store_problem && !news->is_losing)
        dw_cli_say(_("%s. The capture goes on, but its frames are not stored"),
                   state->store_problem);
    else if (!state->store_problem && news->is_losing)
        dw_cli_say(_("frames are being stored again"));
    news->is_losing = state->store_problem != NULL;

    /* The cursor goes back, so that the next line covers this one. */
    if (state->frames != news->frames && isatty(STDERR_FILENO)) {
        g_printerr(_("Frames: %lld, events: %lld, %.1f a second"), (long long)state->frames,
                   (long long)state->events, state->frames_a_second);
        g_printerr("\033[K\r");
    }
    news->frames = state->frames;
}

static void wake(GCancellable *cancellable, gpointer context)
{
    g_main_context_wakeup(context);
}

static bool follow(const Request *request, DwRecorder *recorder, DwRing *ring, DwServer *server,
                   GError **error)
{
    GMainContext *context = g_main_context_get_thread_default();
    const DwRecorderState *state = dw_recorder_state(recorder);
    News news = {request, .trouble = DW_RECORDER_LIVE};

    g_cancellable_connect(dw_cli_interrupt(), G_CALLBACK(wake), g_main_context_ref(context),
                          (GDestroyNotify)g_main_context_unref);
    while (!g_cancellable_is_cancelled(dw_cli_interrupt()) &&
           (request->rules.most_frames == 0 || state->frames < request->rules.most_frames)) {
        if (server)
            dw_server_show(server, ring, state->newest);
        g_main_context_iteration(context, TRUE);
        /* A port that never worked is not waited for. */
        if (state->line_problem && !state->has_connected)
            return dw_fail(error, DW_ERROR_NO_ANSWER, "%s", state->line_problem);
        tell(&news, state);
    }
    if (state->frames > 0 && isatty(STDERR_FILENO))
        g_printerr("\n");
    if (state->frames_lost > 0 && !g_cancellable_is_cancelled(dw_cli_interrupt()))
        return dw_fail(error, DW_ERROR_FILE,
                       ngettext("%lld frame was not stored", "%lld frames were not stored",
                                state->frames_lost),
                       (long long)state->frames_lost);
    return true;
}

static bool announce(const DwServer *server, GError **error)
{
    g_autofree char *line = g_strconcat(dw_server_url(server), "\n", NULL);

    if (!dw_cli_print(line, strlen(line), error))
        return false;
    if (dw_server_fingerprint(server))
        dw_cli_say(_("the certificate’s SHA-256 fingerprint is %s"), dw_server_fingerprint(server));
    return true;
}

static bool record(const Request *request, GError **error)
{
    g_autoptr(GMainContext) context = g_main_context_new();
    g_autoptr(GMainContextPusher) pusher = g_main_context_pusher_new(context);
    g_autoptr(DwServer) server =
        request->server.address ? dw_server_start(&request->server, error) : NULL;
    g_autoptr(DwRing) ring =
        server || !request->server.address ? dw_ring_open(request->folder, error) : NULL;

    if (!ring || (server && !announce(server, error)))
        return false;

    g_autoptr(DwRecorder) recorder = dw_recorder_new();
    if (dw_ring_count(ring) > request->keep && request->rules.recording != DW_RECORD_NOTHING)
        dw_cli_say(_("the folder holds %d frames; all but the newest %d go once a frame is stored "
                     "(see --keep)"),
                   dw_ring_count(ring), (int)request->keep);
    if (isatty(STDERR_FILENO))
        dw_cli_say(_("recording from %s; Ctrl+C stops"), request->port);
    dw_ring_set_limits(ring, (int)request->keep, request->most_bytes);
    dw_recorder_set_ring(recorder, ring);
    dw_recorder_set_rules(recorder, &request->rules);
    return dw_recorder_start(recorder, request->port, (int)request->baud, error) &&
           follow(request, recorder, ring, server, error);
}

static bool capture(const DwSubcommand *self, char **argv, GError **error)
{
    g_autoptr(DwOptions) options = dw_options_new(self);
    Request request = {.port = DW_VIRTUAL_CAMERA, .keep = DW_USUAL_RING_FRAMES};

    dw_cli_interrupt();
    dw_options_text(options, "dir", 0, "DIR", &request.folder, N_("The folder for the frames"));
    dw_options_text(options, "port", 0, "PORT", &request.port,
                    N_("A device’s path, or virtual:camera (the default)"));
    dw_options_number(options, "baud", "N", DW_MIN_BAUD, DW_MAX_BAUD, &request.baud,
                      N_("The highest baud rate to use"));
    dw_options_number(options, "count", "N", 1, INT64_MAX, &request.rules.most_frames,
                      N_("Stop after this many frames"));
    dw_options_number(options, "keep", "N", 1, DW_MAX_RING_FRAMES, &request.keep,
                      N_("The most frames in the folder (40)"));
    dw_options_number(options, "max-bytes", "N", 1, INT64_MAX, &request.most_bytes,
                      N_("The most bytes of frames in the folder"));
    dw_options_choice(options, "record", dw_recording_names, &request.recording,
                      N_("The frames to store"));
    dw_options_flag(options, "exact", &request.rules.is_exact,
                    N_("Read every sample exactly, which takes 7 s a frame"));
    dw_options_text(options, "listen", 0, "ADDRESS:PORT", &request.server.address,
                    N_("Serve the frames to browsers; port 0 picks a free one"));
    dw_options_flag(options, "tls", &request.server.wants_tls, N_("Use TLS on loopback too"));
    dw_options_text(options, "certificate", 0, "FILE", &request.server.certificate,
                    N_("A certificate of your own, in PEM form"));
    dw_options_text(options, "key", 0, "FILE", &request.server.key,
                    N_("Its private key, if that is in another file"));
    dw_motion_add_options(&request.motion, options);
    dw_options_trace(options);
    if (!dw_options_parse(options, argv, DW_OPERANDS(0), NULL, error))
        return false;
    if (!request.folder)
        return dw_fail(error, DW_ERROR_USAGE, _("name the folder for the frames with --dir"));
    if (request.server.key && !request.server.certificate)
        return dw_fail(error, DW_ERROR_USAGE, _("--key needs --certificate"));
    if ((request.server.certificate || request.server.wants_tls) && !request.server.address)
        return dw_fail(error, DW_ERROR_USAGE, _("--tls and --certificate need --listen"));
    request.rules.recording = request.recording;
    return dw_motion_read_rules(&request.motion, &request.rules.motion, error) &&
           record(&request, error);
}

const DwSubcommand dw_cli_capture = {
    "capture", "", N_("Record a camera board’s frames into a folder"),
    "--dir frames --port /dev/ttyUSB0 --record events --keep 5000", capture};
