#include "link/client.h"

#include "link/link_names.h"
#include "link/trace.h"

#define GREETING_MS 3200
/* Longer than LINK_STALL_MS, so that a retry never adds to the remains of the last try. */
#define GREETING_WAIT_MS 400
/* A board's slowest command, and a USB adapter's delay each way. */
#define REPLY_WAIT_MS 150
#define USUAL_REPLY_BYTES 32
/* What a board may spend on finding a long reply's content. */
#define SLOWEST_READING_MS 400
#define TRIES 5
/* The board changes its rate once its reply has left. */
#define RATE_CHANGE_MS 3

static const int bauds[LINK_RATE_COUNT] = {LINK_RATE_BAUDS};

typedef struct {
    uint8_t command;
    uint8_t argument;
    const uint8_t *payload;
    size_t size;
    int tries;
    int wait_ms;
    /* The most that the reply's payload can have. */
    size_t reply_size;
} Request;

/* Whether the byte completes the answer to the last request. */
static bool takes_answer(DwLinkClient *client, uint8_t byte)
{
    const DwFrameDecoder *reply = &client->reply;
    bool was_in_frame = reply->in_frame;

    if (!dw_frame_decode(&client->reply, byte)) {
        if (was_in_frame && !reply->in_frame)
            dw_trace_note(client->port, "damaged frame");
        return false;
    }

    bool is_answer = reply->body[0] == client->sequence && reply->body[1] >= LINK_OK;
    dw_trace_note(client->port, "reply %d: %s, %zu bytes%s", reply->body[0],
                  dw_link_status_name(reply->body[1]), reply->size - LINK_REPLY_HEADER,
                  is_answer ? "" : "; not the one awaited");
    return is_answer;
}

/* 1 for an answer, 0 for none in time, -1 if the port failed. */
static int await_answer(DwLinkClient *client, const Request *request, GError **error)
{
    DwPort *port = client->port;
    int64_t deadline =
        port->idle_at + dw_port_line_time(port, USUAL_REPLY_BYTES) + DW_MS(request->wait_ms);
    /* Escapes may double a reply. A board that never stops talking must not hold us for ever. */
    int64_t limit = deadline + dw_port_line_time(port, 2 * request->reply_size) +
                    DW_MS(request->reply_size > 0 ? SLOWEST_READING_MS : 0);

    do {
        uint8_t bytes[256];
        gssize count = dw_port_read(port, bytes, sizeof bytes, deadline, error);
        if (count <= 0)
            return (int)count;
        for (gssize i = 0; i < count; i++)
            if (takes_answer(client, bytes[i])) {
                /* The answer proves that the request has left, whatever the baud rate suggests. */
                port->idle_at = dw_port_now(port);
                return 1;
            }
        deadline = CLAMP(dw_port_now(port) + DW_MS(REPLY_WAIT_MS), deadline, limit);
    } while (dw_port_now(port) < limit + DW_MS(REPLY_WAIT_MS));
    return 0;
}

static bool check_status(const DwLinkClient *client, GError **error)
{
    const char *name = client->port->name;

    switch (client->reply.body[1]) {
    case LINK_OK:
        return true;
    case LINK_NO_SESSION:
        return dw_fail(error, DW_ERROR_BOARD_RESTARTED,
                       _("%s: the board restarted; check its power supply"), name);
    case LINK_NO_ROOM:
        return dw_fail(error, DW_ERROR_UNSUITED, _("%s: the board has no room for this"), name);
    default:
        return dw_fail(error, DW_ERROR_UNSUITED,
                       _("%s: the board refused a command (status %d); update its firmware"), name,
                       client->reply.body[1]);
    }
}

static bool exchange(DwLinkClient *client, const Request *request, GError **error)
{
    DwPort *port = client->port;
    g_autoptr(GByteArray) body = g_byte_array_new();
    g_autoptr(GByteArray) wire = g_byte_array_new();
    uint8_t header[LINK_REQUEST_HEADER] = {++client->sequence, request->command, request->argument};

    g_byte_array_append(body, header, sizeof header);
    if (request->size > 0)
        g_byte_array_append(body, request->payload, (guint)request->size);
    dw_frame_encode(wire, body->data, body->len);

    for (int i = 0; i < request->tries; i++) {
        dw_trace_note(port, "request %d: %s %d, %zu bytes%s", client->sequence,
                      dw_link_command_name(client->greeting.kind, request->command),
                      request->argument, request->size, i > 0 ? "; again" : "");
        if (!dw_port_write(port, wire->data, wire->len, error))
            return false;
        int answered = await_answer(client, request, error);
        if (answered != 0)
            return answered > 0 && check_status(client, error);
        dw_trace_note(port, "no answer");
    }
    return dw_fail(error, DW_ERROR_NO_ANSWER,
                   _("%s: the board does not answer; check its power and the cable"), port->name);
}

bool dw_link_request(DwLinkClient *client, uint8_t command, uint8_t argument,
                     const uint8_t *payload, size_t size, GError **error)
{
    return dw_link_read(client, command, argument, payload, size, command == LINK_PING ? size : 0,
                        error);
}

bool dw_link_read(DwLinkClient *client, uint8_t command, uint8_t argument, const uint8_t *payload,
                  size_t size, size_t reply_size, GError **error)
{
    return exchange(client,
                    &(Request){command, argument, payload, size, TRIES, REPLY_WAIT_MS, reply_size},
                    error);
}

static int starting_rate(const DwLinkClient *client)
{
    return client->max_baud == bauds[LINK_RATE_2400] ? LINK_RATE_2400 : LINK_RATE_INITIAL;
}

bool dw_link_greet(DwLinkClient *client, GError **error)
{
    Request hello = {.command = LINK_HELLO,
                     .tries = GREETING_MS / GREETING_WAIT_MS,
                     .wait_ms = GREETING_WAIT_MS};

    if (!dw_port_set_baud(client->port, bauds[starting_rate(client)], error) ||
        !exchange(client, &hello, error))
        return false;

    client->port->has_link = true;
    const uint8_t *reply = client->reply.body + LINK_REPLY_HEADER;
    if (client->reply.size < LINK_REPLY_HEADER + LINK_GREETING_SIZE)
        return dw_fail(error, DW_ERROR_UNSUITED,
                       _("%s: the board’s greeting is too short; update its firmware"),
                       client->port->name);
    if (reply[LINK_GREETING_VERSION] != LINK_VERSION)
        return dw_fail(error, DW_ERROR_UNSUITED,
                       _("%s: the board speaks version %d of the link and this Dotwright version "
                         "%d; update the older one"),
                       client->port->name, reply[LINK_GREETING_VERSION], LINK_VERSION);
    client->greeting = (DwGreeting){
        .version = reply[LINK_GREETING_VERSION],
        .kind = reply[LINK_GREETING_KIND],
        .width = LINK_WORD_AT(reply + LINK_GREETING_WIDTH),
        .height = LINK_WORD_AT(reply + LINK_GREETING_HEIGHT),
        .memory = LINK_WORD_AT(reply + LINK_GREETING_MEMORY),
        .max_payload = LINK_WORD_AT(reply + LINK_GREETING_PAYLOAD),
        .rates = reply[LINK_GREETING_RATES],
    };
    return true;
}

/* The rate that the greeting came at is always offered. */
static int best_rate(const DwGreeting *greeting, int slowest, int max_baud)
{
    int rate = LINK_RATE_COUNT - 1;

    while (rate > slowest &&
           (!(greeting->rates >> rate & 1) || (max_baud != 0 && bauds[rate] > max_baud)))
        rate--;
    return rate;
}

int dw_link_best_baud(const DwGreeting *greeting)
{
    return bauds[best_rate(greeting, LINK_RATE_2400, 0)];
}

bool dw_link_is_silence(const GError *error)
{
    return g_error_matches(error, DW_ERROR, DW_ERROR_NO_ANSWER) ||
           g_error_matches(error, DW_ERROR, DW_ERROR_BOARD_RESTARTED);
}

static bool open_at(DwLinkClient *client, int rate, GError **error)
{
    DwPort *port = client->port;
    Request open = {
        .command = LINK_OPEN, .argument = (uint8_t)rate, .tries = 2, .wait_ms = GREETING_WAIT_MS};
    g_autoptr(GError) problem = NULL;

    /* The board may have changed its rate though its answer was lost; the ping finds out. */
    if (!exchange(client, &open, &problem) && !dw_link_is_silence(problem)) {
        g_propagate_error(error, g_steal_pointer(&problem));
        return false;
    }
    return dw_port_wait_until(port, dw_port_now(port) + DW_MS(RATE_CHANGE_MS), error) &&
           dw_port_set_baud(port, bauds[rate], error) &&
           dw_link_request(client, LINK_PING, 0, NULL, 0, error);
}

bool dw_link_open(DwLinkClient *client, GError **error)
{
    for (int max_baud = client->max_baud;;) {
        g_autoptr(GError) problem = NULL;
        int rate = best_rate(&client->greeting, starting_rate(client), max_baud);

        if (open_at(client, rate, &problem))
            return true;
        if (rate == starting_rate(client) ||
            !(dw_link_is_silence(problem) || g_error_matches(problem, DW_ERROR, DW_ERROR_BAUD))) {
            g_propagate_error(error, g_steal_pointer(&problem));
            return false;
        }
        /* Perhaps the cable or the adapter cannot carry this rate. The board falls back by itself.
         */
        max_baud = bauds[rate] - 1;
        if (!dw_link_greet(client, error))
            return false;
    }
}

void dw_link_close(DwLinkClient *client)
{
    Request close = {.command = LINK_CLOSE, .tries = 2, .wait_ms = REPLY_WAIT_MS};

    if (exchange(client, &close, NULL))
        dw_port_wait_until(client->port, dw_port_now(client->port) + DW_MS(RATE_CHANGE_MS), NULL);
}
