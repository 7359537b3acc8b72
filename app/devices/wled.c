/*
 * WLED on the network. Pictures go by DDP, which says nothing back, so its web server is asked
 * whether they show. The first answer is waited for. Later ones are fetched on another thread,
 * since a busy WLED may take a second over them, and are read here between two frames.
 */
#include "base/background.h"
#include "devices/packets.h"
#include "devices/stream.h"
#include "devices/wled_api.h"
#include "link/trace.h"

#define CHECK_MS 2000
#define CHECKS_A_CONFIG 5
/* Wi-Fi loses a request now and then. */
#define MOST_MISSES 2
#define FIRST_TRIES 4
#define FIRST_WAIT_MS 60
/* Two senders take turns in its report, so one that was seen counts for this many checks. */
#define RIVAL_CHECKS 3
#define GOODBYE_MS 1000

#define WEIGH_MS 500
/* So that the warning does not come and go as a message scrolls. */
#define DARK_HOLD_MS 10000

static const char *const check_paths[] = {DW_WLED_INFO, DW_WLED_STATE, DW_WLED_CONFIG};

/* The other thread's, while it runs. */
typedef struct {
    DwPort *port;
    size_t count;
    DwHttpReply replies[G_N_ELEMENTS(check_paths)];
    GError *problem;
} Check;

typedef struct {
    DwStream stream;
    DwWled wled;
    bool has_been_asked;
    /* Where it sees our pictures come from. */
    const char *own_address;

    DwBackground *background;
    Check check;
    int64_t next_check;
    int checks;
    int misses;
    int rival_checks;

    int64_t next_weighing;
    int64_t dark_until;
} Wled;

static void check_clear(Check *check)
{
    for (size_t i = 0; i < G_N_ELEMENTS(check->replies); i++)
        dw_http_reply_clear(&check->replies[i]);
    g_clear_error(&check->problem);
}

static void fetch(gpointer data, GCancellable *cancellable)
{
    Check *check = data;

    for (size_t i = 0; i < check->count && !check->problem; i++)
        check->port->class->request(check->port, &(DwHttpRequest){.path = check_paths[i]},
                                    &check->replies[i], cancellable, &check->problem);
}

static bool is_taking_ours(const Wled *self)
{
    const DwWled *wled = &self->wled;

    return wled->is_live && g_str_equal(wled->live_protocol, "DDP") &&
           g_strcmp0(wled->live_address, self->own_address) == 0;
}

static void judge(DwConnection *connection, Wled *self)
{
    const DwWled *wled = &self->wled;

    if (wled->hides_live) {
        connection->obstacle = dw_intern_printf(
            _("“%s” is set to override live pictures; switch the override off on its web page"),
            wled->name);
    } else if (!wled->is_live) {
        connection->obstacle =
            dw_intern_printf(_("“%s” answers, but our pictures do not reach it; a firewall "
                               "may be blocking UDP port 4048"),
                             wled->name);
    } else if (!is_taking_ours(self)) {
        g_autofree char *rival =
            g_strstrip(g_strjoin(" ", wled->live_protocol, wled->live_address, NULL));
        connection->obstacle = dw_intern_printf(
            _("“%s” is showing another sender (%s); stop that one"), wled->name, rival);
        self->rival_checks = RIVAL_CHECKS;
    } else if (self->rival_checks == 0 || --self->rival_checks == 0) {
        connection->obstacle = NULL;
    }
}

static bool take_check(DwConnection *connection, Wled *self, GError **error)
{
    Check *check = &self->check;
    DwWled old = self->wled;

    for (size_t i = 0; i < check->count; i++)
        dw_trace_exchange(connection->port, &(DwHttpRequest){.path = check_paths[i]},
                          &check->replies[i]);

    g_autoptr(json_object) info = check->problem ? NULL : dw_wled_parse(&check->replies[0]);
    g_autoptr(json_object) state = check->problem ? NULL : dw_wled_parse(&check->replies[1]);
    g_autoptr(json_object) config =
        check->problem || check->count < 3 ? NULL : dw_wled_parse(&check->replies[2]);
    if (!state || !dw_wled_take_info(&self->wled, info)) {
        self->next_check = 0;
        if (++self->misses < MOST_MISSES)
            return true;
        if (!check->problem)
            return dw_wled_fail_reply(connection->port, &check->replies[info != NULL && !state],
                                      error);
        g_propagate_error(error, g_steal_pointer(&check->problem));
        return false;
    }
    self->misses = 0;
    dw_wled_take_state(&self->wled, state);
    if (config)
        dw_wled_take_config(&self->wled, config);
    if (self->wled.uptime_s < old.uptime_s || self->wled.mac != old.mac ||
        self->wled.width != old.width || self->wled.height != old.height ||
        self->wled.maps_live != old.maps_live || self->wled.corrects_live != old.corrects_live ||
        self->wled.gamma != old.gamma)
        return dw_fail(error, DW_ERROR_BOARD_RESTARTED,
                       _("%s: WLED has restarted, or its set-up has changed"),
                       connection->port->name);
    if (self->wled.limit_ma != old.limit_ma)
        self->dark_until = self->next_weighing = 0;
    judge(connection, self);
    return true;
}

static bool watch(DwConnection *connection, Wled *self, GError **error)
{
    int64_t now = dw_port_now(connection->port);

    if (!self->background && now >= self->next_check) {
        self->check =
            (Check){connection->port, .count = ++self->checks % CHECKS_A_CONFIG == 0 ? 3 : 2};
        self->next_check = now + DW_MS(CHECK_MS);
        self->background = dw_background_start(fetch, &self->check);
    }
    if (!self->background || !dw_background_is_done(self->background))
        return true;
    g_clear_pointer(&self->background, dw_background_finish);

    bool is_sound = take_check(connection, self, error);
    check_clear(&self->check);
    return is_sound;
}

static const char *describe_set_up(const DwWled *wled, const DwSign *sign, size_t leds)
{
    bool is_wired = !dw_wiring_equal(&sign->wiring, &(DwWiring){0});

    if (!wled->has_config)
        return _("WLED’s settings cannot be read, so the usual ones are assumed.");
    if (wled->shift != 0)
        return dw_intern_printf(
            _("WLED moves the picture by %d LEDs. In its Sync settings, set the DMX start "
              "address to 1 and the realtime LED offset to 0."),
            wled->shift);
    if (wled->width == 0 && leds != (size_t)wled->led_count)
        return dw_intern_printf(
            _("WLED has %d LEDs and no 2D set-up, but the picture has %zu. Set its matrix "
              "up, or give the sign’s size and wiring."),
            wled->led_count, leds);
    if (wled->width > 0 && wled->maps_live && is_wired)
        return _("WLED applies its own map, so the sign’s wiring is not used.");
    if (wled->width > 0 && !wled->maps_live && !is_wired)
        return _("WLED is set not to map live pictures. If this one is scrambled, switch on "
                 "“Respect LED maps” in its Sync settings.");
    return NULL;
}

static void advise(DwConnection *connection, Wled *self)
{
    const GByteArray *slots = self->stream.slots;
    int64_t now = dw_port_now(connection->port);

    connection->keep_alive_ms = MIN(DW_KEEP_ALIVE_MS, self->wled.timeout_ms / 2);
    connection->told = *connection->sign;
    dw_wled_describe_sign(&self->wled, &connection->told);
    if (now < self->next_weighing)
        return;
    self->next_weighing = now + DW_MS(WEIGH_MS);
    if (dw_wled_limit_scale(&self->wled, slots->data, slots->len) < DW_WLED_NEARLY_DARK)
        self->dark_until = now + DW_MS(DARK_HOLD_MS);
    connection->advice = now < self->dark_until
                             ? dw_wled_describe_darkness(&self->wled)
                             : describe_set_up(&self->wled, connection->sign, slots->len / 3);
}

static bool send_picture(DwConnection *connection, DwStream *stream, GError **error)
{
    dw_ddp_encode(&stream->datagrams, stream->slots->data, stream->slots->len, stream->frame);
    return dw_stream_flush(stream, connection->port, error);
}

static bool confirm(DwConnection *connection, Wled *self, GError **error)
{
    DwPort *port = connection->port;
    bool was_live = self->wled.is_live;

    self->own_address = port->own_address;
    for (int tries = 0; tries < FIRST_TRIES; tries++) {
        if (tries > 0 &&
            !(dw_port_wait_until(port, dw_port_now(port) + DW_MS(FIRST_WAIT_MS), error) &&
              send_picture(connection, &self->stream, error)))
            return false;

        if (!dw_wled_read_info(port, &self->wled, error))
            return false;
        /* If our picture is what woke it, then that is our address, as a router may have changed
         * it. */
        if (!was_live && self->wled.is_live && g_str_equal(self->wled.live_protocol, "DDP"))
            self->own_address = self->wled.live_address;
        if (self->wled.hides_live || is_taking_ours(self))
            break;
    }
    self->has_been_asked = true;
    self->next_check = dw_port_now(port) + DW_MS(CHECK_MS);
    judge(connection, self);
    return true;
}

static bool repeat(DwConnection *connection, GError **error)
{
    Wled *self = connection->state;

    if (!self->stream.slots)
        return true;
    if (!send_picture(connection, &self->stream, error) ||
        !(self->has_been_asked ? watch : confirm)(connection, self, error))
        return false;
    advise(connection, self);
    return true;
}

static bool wled_send(DwConnection *connection, const DwContent *content, GError **error)
{
    Wled *self = connection->state;
    DwSign sign = *connection->sign;

    dw_wled_describe_sign(&self->wled, &sign);
    sign.gamma = (sign.gamma > 0 ? sign.gamma : self->wled.gamma) /
                 (self->wled.corrects_live ? self->wled.gamma : 1);
    return dw_stream_take(&self->stream, connection, &sign, content, error) &&
           repeat(connection, error);
}

static bool wled_connect(DwConnection *connection, GError **error)
{
    Wled *self = connection->state;

    if (!dw_wled_read(connection->port, &self->wled, error))
        return false;
    connection->raster = (DwRaster){self->wled.width, self->wled.height, DW_COLOURS_RGB};
    connection->board = g_strdup_printf(_("“%s”, WLED %s"), self->wled.name, self->wled.version);
    return true;
}

/* Its own effect comes back at once. Another sender's pictures are not ours to end. */
static void wled_disconnect(DwConnection *connection)
{
    Wled *self = connection->state;
    g_auto(DwHttpReply) reply = {0};

    g_clear_pointer(&self->background, dw_background_finish);
    if (self->stream.slots && self->rival_checks == 0)
        dw_port_request(connection->port,
                        &(DwHttpRequest){DW_WLED_STATE, DW_WLED_END_LIVE, .timeout_ms = GOODBYE_MS},
                        &reply, NULL);
}

static void wled_clear(gpointer state)
{
    Wled *self = state;

    g_clear_pointer(&self->background, dw_background_finish);
    check_clear(&self->check);
    dw_stream_clear(&self->stream);
}

const DwDriver dw_driver_wled = {
    .state_size = sizeof(Wled),
    .confirms = true,
    .outlasts_cancelling = true,
    .streaming = DW_STREAM_ALWAYS,
    .least_frame_ms = DW_NETWORK_FRAME_MS,
    .connect = wled_connect,
    .send = wled_send,
    .keep_alive = repeat,
    .disconnect = wled_disconnect,
    .clear = wled_clear,
};
