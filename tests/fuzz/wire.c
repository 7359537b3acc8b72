/* Both ends of the link, and raw fields. */
#include "targets.h"

#include "capture/viewfinder.h"
#include "virtual/board.h"

/* A fuzzer never guesses a CRC, so each piece of the input says whether it is to be framed. */
typedef struct {
    const uint8_t *next;
    const uint8_t *end;
} Pieces;

static Pieces pieces_of(GBytes *input)
{
    const uint8_t *data = g_bytes_get_data(input, NULL);

    return (Pieces){data, data ? data + g_bytes_get_size(input) : NULL};
}

/* A piece is a byte of length, odd for a frame, and then its bytes. `prefix` starts each frame. */
static bool take_piece(Pieces *pieces, const uint8_t *prefix, size_t prefix_size, GByteArray *wire)
{
    if (pieces->next == pieces->end)
        return false;

    uint8_t head = *pieces->next++;
    size_t size = MIN((size_t)head, (size_t)(pieces->end - pieces->next));
    g_autoptr(GByteArray) body = g_byte_array_sized_new(1);

    g_byte_array_append(g_byte_array_append(body, prefix, prefix_size), pieces->next, size);
    if (head % 2)
        dw_frame_encode(wire, body->data, body->len);
    else
        g_byte_array_append(wire, pieces->next, size);
    pieces->next += size;
    return true;
}

void fuzz_board(GBytes *input)
{
    for (const DwVirtualKind *const *kind = dw_virtual_kinds; *kind; kind++) {
        g_autoptr(DwVirtualBoard) board = dw_virtual_board_new(*kind);
        g_autoptr(GByteArray) wire = g_byte_array_new();
        Pieces pieces = pieces_of(input);
        uint8_t unwanted[256];

        dw_frame_encode(wire, (uint8_t[]){0, LINK_OPEN, LINK_RATE_57600}, LINK_REQUEST_HEADER);
        for (uint8_t sequence = 1; take_piece(&pieces, &sequence, 1, wire) && sequence < 24;)
            sequence++;
        dw_virtual_board_send(board, wire->data, wire->len, 0);
        for (int64_t end = dw_virtual_board_input_ends(board) + DW_MS(100);
             dw_virtual_board_now(board) < end;)
            dw_virtual_board_run(board, end, 0, unwanted, sizeof unwanted);

        g_autoptr(DwImage) image = dw_virtual_board_look(board, 0);
        g_assert_true(!image == !(*kind)->look);
    }
}

/* It answers each request with the input's next piece. */
typedef struct {
    DwPort port;
    Pieces pieces;
    DwFrameDecoder request;
    GByteArray *answer;
    int64_t now;
} FakePort;

static bool port_set_baud(DwPort *port, int baud, GError **error)
{
    return true;
}

static bool port_write(DwPort *port, const uint8_t *data, size_t size, GError **error)
{
    FakePort *self = (FakePort *)port;

    for (size_t i = 0; i < size; i++)
        dw_frame_decode(&self->request, data[i]);
    return take_piece(&self->pieces, (uint8_t[]){self->request.body[0], LINK_OK}, 2,
                      self->answer) ||
           dw_fail(error, DW_ERROR_PORT_LOST, "ended");
}

static gssize port_read(DwPort *port, uint8_t *data, size_t size, int64_t deadline, GError **error)
{
    FakePort *self = (FakePort *)port;
    size_t count = MIN(size, self->answer->len);

    if (count == 0) {
        self->now = MAX(self->now, deadline);
        return 0;
    }
    memcpy(data, self->answer->data, count);
    g_byte_array_remove_range(self->answer, 0, count);
    return (gssize)count;
}

static int64_t port_now(DwPort *port)
{
    return ((FakePort *)port)->now;
}

static void port_free(DwPort *port)
{
    g_byte_array_unref(((FakePort *)port)->answer);
    g_free(port);
}

void fuzz_host(GBytes *input)
{
    static const DwPortClass class = {port_set_baud, port_write, port_read, port_now,
                                      .free = port_free};
    FakePort *fake = g_new0(FakePort, 1);
    g_autoptr(DwPort) port = &fake->port;
    DwLinkClient client = {.port = port};
    g_auto(DwViewfinder) finder = {.client = &client};
    g_autoptr(DwShot) shot = NULL;
    uint8_t samples[CAMERA_MOST_ROWS * 8];

    dw_port_init(port, &class, "fuzzer", NULL);
    fake->pieces = pieces_of(input);
    fake->answer = g_byte_array_new();
    if (dw_link_connect_to(&client, &dw_link_camera, NULL) &&
        dw_camera_read_rows(&client, &(DwRowsWanted){2, .samples = 8, 1, DW_CODING_STEP},
                            &(int){CAMERA_MOST_ROWS}, samples, NULL))
        dw_viewfinder_take(&finder, &shot, NULL);
}

/* Pairs of a length and a sample, over and over: a short input makes a field with lines. */
void fuzz_field(GBytes *input)
{
    size_t size;
    const uint8_t *data = g_bytes_get_data(input, &size);
    g_autofree uint8_t *field = g_malloc0(DW_FIELD_BYTES);

    for (size_t at = 0, pair = 0; size >= 2 && at < DW_FIELD_BYTES;
         pair = (pair + 1) % (size / 2)) {
        size_t length = MIN(data[2 * pair] + 1U, DW_FIELD_BYTES - at);
        memset(field + at, data[2 * pair + 1], length);
        at += length;
    }

    g_autoptr(DwShot) shot = dw_field_repair(field);
    g_assert_true(!shot || shot->missing_rows < DW_SHOT_SIDE);
}
