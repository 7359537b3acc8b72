#include "devices/camera.h"

const DwLinkBoard dw_link_camera = {.kind = LINK_BOARD_CAMERA, .name = N_("camera")};

static bool fail_garbled(const DwLinkClient *client, GError **error)
{
    return dw_fail(error, DW_ERROR_NO_ANSWER,
                   _("%s: the board’s picture is garbled; check the cable"), client->port->name);
}

bool dw_camera_grab(DwLinkClient *client, GError **error)
{
    return dw_link_request(client, CAMERA_GRAB, 0, NULL, 0, error);
}

static void add_run(GArray *runs, int start, int end)
{
    DwDarkRun *last = runs->len > 0 ? &g_array_index(runs, DwDarkRun, runs->len - 1) : NULL;

    end = MIN(end, DW_FIELD_BYTES);
    if (last && last->end == start)
        last->end = end;
    else if (end - start >= CAMERA_SHORTEST_SYNC)
        g_array_append_vals(runs, &(DwDarkRun){start, end}, 1);
}

bool dw_camera_find_runs(DwLinkClient *client, int *address, int skip, int tries, GArray *runs,
                         GError **error)
{
    uint8_t payload[CAMERA_RUNS_SIZE] = {LINK_WORD_BYTES(*address), skip};
    const uint8_t *pair = client->reply.body + LINK_REPLY_HEADER;

    if (!dw_link_read(client, CAMERA_RUNS, tries, payload, sizeof payload, 2 * tries, error))
        return false;
    if ((int)client->reply.size != LINK_REPLY_HEADER + 2 * tries)
        return fail_garbled(client, error);
    /* The board reads on past the field's end, where it starts again. */
    for (int i = 0; i < tries && *address < DW_FIELD_BYTES; i++, pair += 2) {
        *address += pair[0] + pair[1];
        add_run(runs, *address - pair[1], *address);
        if (pair[1] >= CAMERA_SHORTEST_SYNC && pair[1] != CAMERA_LONGEST_RUN)
            *address += skip;
    }
    return true;
}

/* The last byte holds its bits below a leading 1. */
typedef struct {
    const uint8_t *bytes;
    int whole_bits;
    int total_bits;
    int next;
} Bits;

/* Past the end it gives zeros, and counts on. */
static int take_bits(Bits *bits, int count)
{
    int value = 0;

    for (; count > 0; count--, bits->next++) {
        int place =
            bits->next < bits->whole_bits ? 7 - bits->next % 8 : bits->total_bits - 1 - bits->next;
        value = value << 1 | (place >= 0 && (bits->bytes[bits->next / 8] >> place & 1));
    }
    return value;
}

static uint8_t take_sample(Bits *bits, int step, int level)
{
    if (step == 0)
        return take_bits(bits, 8);
    if (!take_bits(bits, 1))
        return level;

    int move = take_bits(bits, 1) ? -step : step;
    do
        level += move;
    while (take_bits(bits, 1));
    return (uint8_t)level;
}

static bool decode(const DwFrameDecoder *reply, int step, int count, uint8_t *samples)
{
    const uint8_t *code = reply->body + LINK_REPLY_HEADER;
    int last = (int)reply->size - LINK_REPLY_HEADER - 1;

    if (last < 0 || code[last] == 0)
        return false;

    Bits bits = {code, 8 * last, 8 * last + (int)g_bit_storage(code[last]) - 1, 0};
    for (int i = 0; i < count; i++)
        samples[i] = take_sample(&bits, step, i > 0 ? samples[i - 1] : CAMERA_TOP_LEVEL);
    return bits.next == bits.total_bits;
}

/* Takes as many rows as lie about evenly apart, and returns their count; 0 after a failure. */
static int read_some(DwLinkClient *client, const DwRowsWanted *wanted, int first, int most,
                     uint8_t *samples, GError **error)
{
    const int *addresses = wanted->addresses + first;
    int pitch = most > 1 ? addresses[1] - addresses[0] : 0;
    uint8_t payload[CAMERA_PAYLOAD_BYTES] = {LINK_WORD_BYTES(addresses[0]),
                                             LINK_WORD_BYTES((uint16_t)pitch),
                                             (uint8_t)wanted->samples, wanted->stride};
    int rows = 1;

    for (; rows < most; rows++) {
        int nudge = addresses[rows] - addresses[rows - 1] - pitch;
        if (nudge < INT8_MIN || nudge > INT8_MAX)
            break;
        payload[CAMERA_ROWS_NUDGES + rows] = (uint8_t)nudge;
    }

    int count = rows * wanted->samples;
    int most_bits = wanted->step ? CAMERA_TOP_LEVEL / wanted->step + 2 : 8;
    if (!dw_link_read(client, CAMERA_ROWS, wanted->step, payload, CAMERA_ROWS_NUDGES + rows,
                      count * most_bits / 8 + 1, error))
        return 0;
    return decode(&client->reply, wanted->step, count, samples) ? rows
                                                                : fail_garbled(client, error);
}

bool dw_camera_read_rows(DwLinkClient *client, const DwRowsWanted *wanted, int *most_rows,
                         uint8_t *samples, GError **error)
{
    for (int done = 0; done < wanted->count;) {
        g_autoptr(GError) problem = NULL;
        int most = MIN(*most_rows, wanted->count - done);
        int rows =
            read_some(client, wanted, done, most, samples + done * wanted->samples, &problem);

        if (rows == 0 && (most == 1 || !g_error_matches(problem, DW_ERROR, DW_ERROR_NO_ANSWER))) {
            g_propagate_error(error, g_steal_pointer(&problem));
            return false;
        }
        if (rows == 0)
            *most_rows = MAX(most / 4, 1);
        done += rows;
    }
    return true;
}
