#include "virtual/virtual_port.h"

#include "common/link_protocol.h"

/* How far a paced board may run ahead of the real clock. */
#define SLICE_US 5000
/* Sleeping after each byte of a long reply would cost more than the bytes do. */
#define NAP_US 2000

typedef struct {
    DwPort port;
    DwVirtualBoard *board;
    bool paced;
    /* The real time at which the board's clock read 0. */
    int64_t origin;
} VirtualPort;

bool dw_is_virtual_name(const char *name)
{
    return g_str_has_prefix(name, DW_VIRTUAL_PREFIX);
}

static bool take_option(DwVirtualBoard *board, const char *option, bool *paced, GError **error)
{
    const char *own = dw_virtual_board_kind(board)->option;

    if (g_str_equal(option, "fast")) {
        *paced = false;
        return true;
    }
    if (own && g_str_has_prefix(option, own))
        return dw_virtual_board_take_option(board, option + strlen(own), error);

    if (own)
        return dw_fail(error, DW_ERROR_USAGE,
                       _("this board has no option “%s”; it knows “fast” and “%s”"), option, own);
    return dw_fail(error, DW_ERROR_USAGE, _("this board has no option “%s”; it knows “fast”"),
                   option);
}

static DwVirtualBoard *board_for_name(const char *name, bool *paced, GError **error)
{
    /* A comma in a folder's name is written twice. */
    g_auto(GStrv) parts =
        g_regex_split_simple("(?<!,),(?!,)", name + strlen(DW_VIRTUAL_PREFIX), G_REGEX_RAW, 0);
    const DwVirtualKind *kind = dw_virtual_kind_find(parts[0] ? parts[0] : "", error);
    g_autoptr(DwVirtualBoard) board = kind ? dw_virtual_board_new(kind) : NULL;
    bool is_sound = board != NULL;

    *paced = true;
    for (int i = 1; is_sound && parts[i]; i++) {
        g_autoptr(GString) option = g_string_new(parts[i]);
        g_string_replace(option, ",,", ",", 0);
        is_sound = take_option(board, option->str, paced, error);
    }
    if (is_sound && dw_virtual_board_check_options(board, error))
        return g_steal_pointer(&board);
    if (board)
        g_prefix_error(error, "%s%s: ", DW_VIRTUAL_PREFIX, kind->name);
    return NULL;
}

static int64_t virtual_now(DwPort *port)
{
    DwVirtualBoard *board = ((VirtualPort *)port)->board;

    /* A board that follows the real clock has gone on playing while nobody talked to it. */
    dw_virtual_board_advance(board, dw_virtual_board_wall_time(board));
    return dw_virtual_board_now(board);
}

static bool virtual_set_baud(DwPort *port, int baud, GError **error)
{
    return true;
}

static bool virtual_write(DwPort *port, const uint8_t *data, size_t size, GError **error)
{
    dw_virtual_board_send(((VirtualPort *)port)->board, data, size, port->baud);
    return true;
}

static gssize virtual_read(DwPort *port, uint8_t *data, size_t size, int64_t deadline,
                           GError **error)
{
    VirtualPort *self = (VirtualPort *)port;
    int64_t now = dw_virtual_board_now(self->board);
    size_t count;

    do {
        if (g_cancellable_set_error_if_cancelled(port->cancellable, error))
            return -1;
        count = dw_virtual_board_run(self->board, MIN(deadline, now + SLICE_US), port->baud, data,
                                     size);
        now = dw_virtual_board_now(self->board);

        int64_t ahead = self->origin + now - g_get_monotonic_time();
        if (self->paced && ahead > (count > 0 ? NAP_US : 0))
            g_usleep((gulong)ahead);
    } while (count == 0 && now < deadline);
    return (gssize)count;
}

static bool virtual_send(DwPort *port, const DwDatagrams *datagrams, GError **error)
{
    virtual_now(port);
    for (guint i = 0; i < dw_datagrams_count(datagrams); i++) {
        DwDatagram datagram;
        const uint8_t *bytes = dw_datagrams_get(datagrams, i, &datagram);
        dw_virtual_board_take_datagram(((VirtualPort *)port)->board, bytes, datagram.size,
                                       port->own_address);
    }
    return true;
}

static bool virtual_request(DwPort *port, const DwHttpRequest *request, DwHttpReply *reply,
                            GCancellable *cancellable, GError **error)
{
    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return false;
    virtual_now(port);
    dw_virtual_board_answer(((VirtualPort *)port)->board, request, reply);
    return true;
}

static void virtual_free(DwPort *port)
{
    dw_virtual_board_unref(((VirtualPort *)port)->board);
    g_free(port);
}

DwPort *dw_virtual_port_new(DwVirtualBoard *board, const char *name, bool paced,
                            GCancellable *cancellable)
{
    static const DwPortClass class = {virtual_set_baud,
                                      virtual_write,
                                      virtual_read,
                                      virtual_now,
                                      virtual_free,
                                      .send_datagrams = virtual_send,
                                      .request = virtual_request};
    VirtualPort *self = g_new0(VirtualPort, 1);

    dw_port_init(&self->port, &class, name, cancellable);
    self->board = dw_virtual_board_ref(board);
    self->paced = paced;
    self->port.own_address = "127.0.0.1";
    self->origin = g_get_monotonic_time() - virtual_now(&self->port);
    return &self->port;
}

typedef struct {
    DwVirtualBoard *board;
    bool paced;
} Attachment;

static gpointer attach(const char *name, GError **error)
{
    Attachment attachment = {0};

    attachment.board = board_for_name(name, &attachment.paced, error);
    return attachment.board ? g_memdup2(&attachment, sizeof attachment) : NULL;
}

static void detach(gpointer attachment)
{
    dw_virtual_board_unref(((Attachment *)attachment)->board);
    g_free(attachment);
}

static DwPort *open_port(gpointer data, const char *name, GCancellable *cancellable, GError **error)
{
    const Attachment *attachment = data;

    return dw_virtual_port_new(attachment->board, name, attachment->paced, cancellable);
}

const DwPortScheme dw_virtual_scheme = {DW_VIRTUAL_PREFIX, true, attach, detach, open_port};

DwVirtualBoard *dw_virtual_board_at(const DwEndpoint *endpoint)
{
    const Attachment *attachment = dw_endpoint_attached(endpoint, &dw_virtual_scheme);

    return attachment ? attachment->board : NULL;
}

void dw_virtual_board_serve(DwVirtualBoard *board, DwPort *port,
                            bool (*on_tick)(gpointer data, GError **error), gpointer data,
                            GError **error)
{
    /* Enough for a fast line between two naps. */
    uint8_t bytes[1024];

    dw_virtual_board_follow_wall(board);
    for (int64_t active_until = 0;;) {
        int64_t now = dw_virtual_board_wall_time(board);
        size_t count;
        while ((count = dw_virtual_board_run(board, now, 0, bytes, sizeof bytes)) > 0)
            /* A reply that nobody reads is lost, as on a real line. */
            dw_port_write(port, bytes, count, NULL);
        if (on_tick && !on_tick(data, error))
            return;

        /* Input is taken no faster than the line carries it, so none piles up here. */
        if (dw_virtual_board_input_ends(board) > now + DW_MS(LINK_TICK_MS)) {
            g_usleep(DW_MS(1));
            continue;
        }
        gssize arrived = dw_port_read(
            port, bytes, sizeof bytes,
            dw_port_now(port) + DW_MS(now < active_until ? 1 : 2 * LINK_TICK_MS), error);
        if (arrived < 0)
            return;
        if (arrived > 0) {
            dw_virtual_board_advance(board, dw_virtual_board_wall_time(board));
            dw_virtual_board_send(board, bytes, (size_t)arrived, 0);
            active_until = dw_virtual_board_input_ends(board) + DW_MS(5 * LINK_TICK_MS);
        }
    }
}
