#include "support/matrix_receiver.h"

#include "support/support.h"

#define WLED_LIVE_MS 2500

typedef struct {
    DwPort port;
    MatrixReceiver *receiver;
    int64_t now;
    double line_free_at;
    double deaf_until;
    double live_until;
    const char *unsaid;
    /* What has come of a header, or after a whole one, of the colours. */
    GByteArray *taken;
    guint wanted;
} Line;

static void show(Line *line, double time)
{
    MatrixReceiver *receiver = line->receiver;

    if (receiver->is_wled && time >= line->live_until)
        memset(line->taken->data, 0, line->taken->len);
    line->live_until = time + WLED_LIVE_MS * 1000.0;
    line->deaf_until = receiver->is_wled ? 0 : time + 30.0 * line->wanted / 3;
    g_ptr_array_add(receiver->shown, g_bytes_new(line->taken->data, line->taken->len));
    line->wanted = 0;
}

/* Whether the bytes so far may still become a header. A whole one sets `wanted`. */
static bool follow_header(Line *line)
{
    const uint8_t *got = line->taken->data;
    guint count = line->taken->len;

    if (memcmp(got, "Ada", MIN(count, 3)) == 0) {
        if (count == 6 && got[5] == (got[3] ^ got[4] ^ 0x55))
            line->wanted = 3 * (got[3] * 256 + got[4] + 1);
        return count < 6;
    }
    if (line->receiver->is_wled && memcmp(got, "\xC9\xDA", MIN(count, 2)) == 0) {
        if (count == 4)
            line->wanted = 3 * (got[2] * 256 / 3 + got[3] / 3);
        return count < 4;
    }
    line->receiver->has_changed_baud |= line->receiver->is_wled && (got[0] & 0xF8) == 0xB0;
    return false;
}

static void hear(Line *line, uint8_t byte, double time)
{
    bool in_header = line->wanted == 0;

    g_byte_array_append(line->taken, &byte, 1);
    if (in_header ? follow_header(line) : line->taken->len < line->wanted)
        return;
    if (!in_header)
        show(line, time);
    g_byte_array_set_size(line->taken, 0);
}

static bool line_write(DwPort *port, const uint8_t *data, size_t size, GError **error)
{
    Line *line = (Line *)port;

    if (line->line_free_at == 0)
        line->receiver->first_byte_at = line->now;
    for (size_t i = 0; i < size; i++) {
        double starts_at = MAX(line->line_free_at, (double)line->now);

        line->line_free_at = starts_at + 1e7 / port->baud * (1 + line->receiver->slowness);
        if (starts_at >= line->deaf_until)
            hear(line, data[i], line->line_free_at);
    }
    return true;
}

static gssize line_read(DwPort *port, uint8_t *data, size_t size, int64_t deadline, GError **error)
{
    Line *line = (Line *)port;
    bool speaks = *line->unsaid && DW_MS(line->receiver->boot_ms) <= deadline;

    line->now = MAX(line->now, speaks ? DW_MS(line->receiver->boot_ms) : deadline);
    if (speaks)
        *data = *line->unsaid++;
    return speaks;
}

static bool line_set_baud(DwPort *port, int baud, GError **error)
{
    return true;
}

static int64_t line_now(DwPort *port)
{
    return ((Line *)port)->now;
}

static void line_free(DwPort *port)
{
    g_byte_array_unref(((Line *)port)->taken);
    g_free(port);
}

static DwPort *open_line(gpointer data, const char *name, GCancellable *cancellable, GError **error)
{
    static const DwPortClass class = {line_set_baud, line_write, line_read, line_now,
                                      .free = line_free};
    MatrixReceiver *receiver = data;
    Line *line = g_new(Line, 1);

    *line = (Line){.receiver = receiver,
                   .deaf_until = receiver->boot_ms * 1000.0,
                   .unsaid = !receiver->greets   ? ""
                             : receiver->is_wled ? "ets Jan 8\r\nAda\r\n"
                                                 : "Ada\n",
                   .taken = g_byte_array_new()};
    dw_port_init(&line->port, &class, "matrix", cancellable);
    /* As a hardware port says. */
    line->port.settled_at = DW_MS(2000);
    return &line->port;
}

DwDevice *matrix_receiver_attach(MatrixReceiver *receiver, DwProtocol protocol)
{
    static const DwPortScheme scheme = {"matrix", .open = open_line};

    receiver->shown = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    return device_on(&scheme, receiver, protocol, 0, 0);
}

void matrix_receiver_clear(MatrixReceiver *receiver)
{
    g_ptr_array_unref(receiver->shown);
}
