#include "support/faulty_line.h"

#include "support/support.h"

#define SCAN_US 10000

typedef struct {
    DwPort port;
    FaultyLine *line;
    /* A byte for the host that comes a second time, or -1. */
    int repeated;
} FaultyPort;

const Fault every_fault[] = {
    {FAULT_DROP, 0},    {FAULT_REPEAT, 0},  {FAULT_FLIP, 0x01},
    {FAULT_FLIP, 0xFF}, {FAULT_REPLACE, 0}, {FAULT_REPLACE, 1},
    {FAULT_REPLACE, 6}, {FAULT_RESET, 0},   {FAULT_UNPLUG, 0},
};

FaultyLine *faulty_line_new(void)
{
    return faulty_line_new_for(&dw_virtual_panel);
}

static int64_t virtual_now(gpointer board)
{
    return dw_virtual_board_now(board);
}

static void virtual_advance(gpointer board, int64_t time, DwImage **image)
{
    dw_virtual_board_advance(board, time);
    if (image)
        *image = dw_virtual_board_look(board, 0);
}

static void virtual_send(gpointer board, const uint8_t *byte, int baud)
{
    dw_virtual_board_send(board, byte, 1, baud);
}

static size_t virtual_run(gpointer board, int64_t deadline, int baud, uint8_t *byte)
{
    return dw_virtual_board_run(board, deadline, baud, byte, 1);
}

static int64_t virtual_input_ends(gpointer board)
{
    return dw_virtual_board_input_ends(board);
}

static void virtual_reset(gpointer board)
{
    dw_virtual_board_reset(board);
}

FaultyLine *faulty_line_new_for(const DwVirtualKind *kind)
{
    static const FarEnd end = {virtual_now,
                               virtual_advance,
                               virtual_send,
                               virtual_run,
                               virtual_input_ends,
                               virtual_reset,
                               (GDestroyNotify)dw_virtual_board_unref};

    return faulty_line_new_to(&end, dw_virtual_board_new(kind));
}

FaultyLine *faulty_line_new_to(const FarEnd *end, gpointer board)
{
    FaultyLine *line = g_new0(FaultyLine, 1);

    line->end = end;
    line->board = board;
    return line;
}

static DwImage *look(FaultyLine *line)
{
    DwImage *image;

    line->end->advance(line->board, 0, &image);
    return image;
}

void faulty_line_free(FaultyLine *line)
{
    if (line->end->release)
        line->end->release(line->board);
    g_free(line);
}

static void watch(FaultyLine *line)
{
    int64_t now = line->end->now(line->board);

    if (line->watch && now / SCAN_US != line->watched_until / SCAN_US) {
        g_autoptr(DwImage) image = look(line);
        line->watch(image, line->watch_data);
        line->watched_until = now;
    }
}

static void run_until(FaultyLine *line, int64_t time)
{
    for (int64_t now = line->end->now(line->board); now < time;) {
        now = MIN(now + SCAN_US, time);
        line->end->advance(line->board, now, NULL);
        watch(line);
    }
}

DwImage *faulty_line_look(FaultyLine *line, int after_ms)
{
    run_until(line, line->end->now(line->board) + DW_MS(after_ms));
    return look(line);
}

/* Returns how many times the byte arrives. */
static int carry(FaultyPort *port, int direction, uint8_t *byte)
{
    FaultyLine *line = port->line;
    int past = line->counts[direction]++ - line->position;

    if (line->is_unplugged || (line->fastest_baud && port->port.baud > line->fastest_baud))
        return 0;
    if (line->fault == FAULT_NONE || direction != line->direction || past < 0 ||
        (line->period ? past % line->period : past) != 0)
        return 1;

    line->has_struck = true;
    if (line->fault == FAULT_REPLACE)
        *byte = line->value;
    if (line->fault == FAULT_FLIP)
        *byte ^= line->value;
    if (line->fault == FAULT_RESET) {
        run_until(line, line->end->input_ends(line->board));
        line->end->reset(line->board);
    }
    line->is_unplugged = line->fault == FAULT_UNPLUG;
    return line->fault == FAULT_REPEAT ? 2 : line->fault != FAULT_DROP && !line->is_unplugged;
}

static bool check_plugged(const FaultyLine *line, GError **error)
{
    return !line->is_unplugged || dw_fail(error, DW_ERROR_PORT_LOST, "unplugged");
}

static bool port_set_baud(DwPort *port, int baud, GError **error)
{
    return true;
}

static bool port_write(DwPort *port, const uint8_t *data, size_t size, GError **error)
{
    FaultyPort *self = (FaultyPort *)port;

    for (size_t i = 0; i < size; i++) {
        uint8_t byte = data[i];
        for (int times = carry(self, TO_BOARD, &byte); times > 0; times--)
            self->line->end->send(self->line->board, &byte, port->baud);
    }
    return check_plugged(self->line, error);
}

static int64_t port_now(DwPort *port)
{
    const FaultyLine *line = ((FaultyPort *)port)->line;

    return line->end->now(line->board);
}

static gssize port_read(DwPort *port, uint8_t *data, size_t size, int64_t deadline, GError **error)
{
    FaultyPort *self = (FaultyPort *)port;

    if (self->repeated >= 0) {
        *data = (uint8_t)self->repeated;
        self->repeated = -1;
        return 1;
    }
    do {
        if (!check_plugged(self->line, error))
            return -1;
        size_t count = self->line->end->run(
            self->line->board, MIN(deadline, port_now(port) + SCAN_US), port->baud, data);
        watch(self->line);
        int times = count > 0 ? carry(self, TO_HOST, data) : 0;
        if (times == 2)
            self->repeated = *data;
        if (times > 0)
            return 1;
    } while (port_now(port) < deadline);
    return 0;
}

static void port_free(DwPort *port)
{
    g_free(port);
}

DwPort *faulty_line_port(FaultyLine *line)
{
    static const DwPortClass class = {port_set_baud, port_write, port_read, port_now,
                                      .free = port_free};
    FaultyPort *self = g_new0(FaultyPort, 1);

    dw_port_init(&self->port, &class, "faulty", NULL);
    self->line = line;
    self->repeated = -1;
    return &self->port;
}

static DwPort *open_port(gpointer line, const char *name, GCancellable *cancellable, GError **error)
{
    return check_plugged(line, error) ? faulty_line_port(line) : NULL;
}

static const DwPortScheme scheme = {"faulty", .open = open_port};

DwDevice *faulty_line_device(FaultyLine *line, DwProtocol protocol)
{
    return device_on(&scheme, line, protocol, 0, DW_DEVICE_MAY_STREAM);
}

DwDevice *faulty_line_device_for(FaultyLine *line, const DwSign *sign)
{
    g_autoptr(DwEndpoint) endpoint = dw_endpoint_new_for(&scheme, "faulty", line);

    return dw_device_new(sign, endpoint, 0, NULL);
}
