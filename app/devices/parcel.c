#include "devices/parcel.h"

#include "virtual/virtual_port.h"

#define TRIES 3

const DwLinkBoard dw_link_vga = {.kind = LINK_BOARD_VGA, .name = N_("vga")};
const DwLinkBoard dw_link_bench = {.kind = LINK_BOARD_BENCH, .name = N_("bench")};

struct DwParcel {
    const DwLinkBoard *board;
    /* For each request: command, argument, size and payload. */
    GByteArray *requests;
};

DwParcel *dw_parcel_new(const DwLinkBoard *board)
{
    DwParcel *parcel = g_atomic_rc_box_new(DwParcel);

    *parcel = (DwParcel){board, g_byte_array_new()};
    return parcel;
}

DwParcel *dw_parcel_ref(DwParcel *parcel)
{
    return g_atomic_rc_box_acquire(parcel);
}

static void parcel_clear(gpointer parcel)
{
    g_byte_array_unref(((DwParcel *)parcel)->requests);
}

void dw_parcel_unref(DwParcel *parcel)
{
    g_atomic_rc_box_release_full(parcel, parcel_clear);
}

void dw_parcel_add(DwParcel *parcel, uint8_t command, uint8_t argument, const uint8_t *payload,
                   size_t size)
{
    g_assert(size <= UINT8_MAX);
    g_byte_array_append(parcel->requests, (uint8_t[]){command, argument, size}, 3);
    if (size > 0)
        g_byte_array_append(parcel->requests, payload, size);
}

const DwLinkBoard *dw_parcel_board(const DwParcel *parcel)
{
    return parcel->board;
}

const char *dw_parcel_stand_in(const DwParcel *parcel)
{
    g_autofree char *name = g_strconcat(DW_VIRTUAL_PREFIX, parcel->board->name, NULL);

    return g_intern_string(name);
}

static bool send_requests(const DwParcel *parcel, DwLinkClient *client, GError **error)
{
    const uint8_t *end = parcel->requests->data + parcel->requests->len;

    for (const uint8_t *request = parcel->requests->data; request < end; request += 3 + request[2])
        if (!dw_link_request(client, request[0], request[1], request + 3, request[2], error))
            return false;
    return true;
}

bool dw_parcel_deliver(const DwParcel *parcel, DwLinkClient *client, GError **error)
{
    for (int tries = 1; dw_link_connect_to(client, parcel->board, error); tries++) {
        g_autoptr(GError) problem = NULL;
        if (send_requests(parcel, client, &problem)) {
            dw_link_close(client);
            return true;
        }
        if (!dw_link_is_silence(problem) || tries == TRIES) {
            g_propagate_error(error, g_steal_pointer(&problem));
            break;
        }
    }
    return false;
}
