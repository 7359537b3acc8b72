/*
 * Virtual receivers of DDP, E1.31 and Art-Net. Each drops a packet in which any field is wrong,
 * holds a picture back until its push or sync, and keeps the last one when the stream ends. They
 * share no code or constant with the encoders, so that they can find those out.
 */
#include "signs/tone.h"
#include "virtual/board.h"
#include "virtual/layout.h"

#define SOURCE_TIMEOUT_US 2500000
#define ARTSYNC_TIMEOUT_US 4000000

typedef struct {
    DwSign sign;
    uint8_t arriving[DW_LAYOUT_MOST_BYTES];
    uint8_t shown[DW_LAYOUT_MOST_BYTES];

    /* For E1.31: the sender that is being shown, and its last number for each universe, plus one.
     */
    uint8_t source[16];
    int priority;
    int64_t source_until;
    uint16_t sequences[DW_LAYOUT_MOST_BYTES / 3];
    int sync_universe;
    /* For Art-Net: pictures wait for a sync until then. */
    int64_t syncs_until;
} Receiver;

static int number_at(const uint8_t *bytes)
{
    return bytes[0] << 8 | bytes[1];
}

static void put(Receiver *self, size_t offset, const uint8_t *data, size_t size)
{
    size_t room = dw_layout_bytes(&self->sign);

    if (offset < room)
        memcpy(self->arriving + offset, data, MIN(size, room - offset));
}

static void show(Receiver *self)
{
    memcpy(self->shown, self->arriving, dw_layout_bytes(&self->sign));
}

static void take_ddp(gpointer state, const uint8_t *packet, size_t size, const char *sender)
{
    size_t header = size > 0 && (packet[0] & 0x10) ? 14 : 10;

    if (size < header || (packet[0] & 0xCE) != 0x40 || (packet[2] != 0x0B && packet[2] > 1) ||
        packet[3] != 1 || (size_t)number_at(packet + 8) != size - header)
        return;
    put(state, (size_t)number_at(packet + 4) << 16 | number_at(packet + 6), packet + header,
        size - header);
    if (packet[0] & 1)
        show(state);
}

/* The universe's place among this sign's, or -1. */
static int place_of(const Receiver *self, int universe)
{
    int place = universe - self->sign.universe;

    return place >= 0 && (size_t)place * self->sign.universe_size < dw_layout_bytes(&self->sign)
               ? place
               : -1;
}

static void put_universe(Receiver *self, int place, const uint8_t *slots, size_t count, bool waits)
{
    size_t offset = (size_t)place * self->sign.universe_size;
    size_t taken =
        MIN(MIN(count, (size_t)self->sign.universe_size), dw_layout_bytes(&self->sign) - offset);

    put(self, offset, slots, taken);
    if (!waits)
        memcpy(self->shown + offset, slots, taken);
}

static bool has_layer(const uint8_t *packet, size_t size, size_t start)
{
    return (size_t)number_at(packet + start) == 0x7000 + size - start;
}

static bool has_vectors(const uint8_t *packet, uint8_t root, uint8_t framing)
{
    return memcmp(packet + 18, (uint8_t[]){0, 0, 0, root}, 4) == 0 &&
           memcmp(packet + 40, (uint8_t[]){0, 0, 0, framing}, 4) == 0;
}

/* The sender with the highest priority shows, until it ends or falls silent. */
static bool follow_source(Receiver *self, const uint8_t *id, int priority)
{
    bool is_current = dw_virtual_board_clock() < self->source_until;

    if (!is_current || memcmp(id, self->source, sizeof self->source) != 0) {
        if (is_current && priority <= self->priority)
            return false;
        memcpy(self->source, id, sizeof self->source);
        memset(self->sequences, 0, sizeof self->sequences);
    }
    self->priority = priority;
    self->source_until = dw_virtual_board_clock() + SOURCE_TIMEOUT_US;
    return true;
}

static void take_e131_data(Receiver *self, const uint8_t *packet, size_t size)
{
    int place = place_of(self, number_at(packet + 113));

    if (!has_layer(packet, size, 115) || memcmp(packet + 117, "\x02\xA1\0\0\0\x01", 6) != 0 ||
        (size_t)number_at(packet + 123) != size - 125 || packet[125] != 0 || packet[108] > 200 ||
        (packet[112] & 0x80) || place < 0)
        return;
    if (packet[112] & 0x40) {
        self->source_until *= memcmp(packet + 22, self->source, sizeof self->source) != 0;
        return;
    }
    if (!follow_source(self, packet + 22, packet[108]) ||
        (self->sequences[place] > 0 && (uint8_t)(self->sequences[place] - 1 - packet[111]) < 20))
        return;
    self->sequences[place] = packet[111] + 1;
    self->sync_universe = number_at(packet + 109);
    put_universe(self, place, packet + 126, size - 126, self->sync_universe != 0);
}

static void take_e131(gpointer state, const uint8_t *packet, size_t size, const char *sender)
{
    Receiver *self = state;

    if (size < 49 || memcmp(packet, "\0\x10\0\0ASC-E1.17\0\0", 16) != 0 ||
        !has_layer(packet, size, 16) || !has_layer(packet, size, 38))
        return;
    if (size >= 126 && size <= 126 + 512 && has_vectors(packet, 4, 2))
        take_e131_data(self, packet, size);
    else if (size == 49 && has_vectors(packet, 8, 1) &&
             number_at(packet + 45) == self->sync_universe &&
             memcmp(packet + 22, self->source, sizeof self->source) == 0)
        show(self);
}

static void take_artnet(gpointer state, const uint8_t *packet, size_t size, const char *sender)
{
    Receiver *self = state;

    if (size < 14 || memcmp(packet, "Art-Net", 8) != 0 || packet[8] != 0 ||
        number_at(packet + 10) < 14)
        return;
    if (packet[9] == 0x52) {
        self->syncs_until = dw_virtual_board_clock() + ARTSYNC_TIMEOUT_US;
        show(self);
    }
    if (packet[9] != 0x50 || size < 18 + 2 || size > 18 + 512 || size % 2 != 0 ||
        (size_t)number_at(packet + 16) != size - 18)
        return;

    int place = place_of(self, packet[15] << 8 | packet[14]);
    if (place >= 0 && packet[15] < 0x80)
        put_universe(self, place, packet + 18, size - 18,
                     dw_virtual_board_clock() < self->syncs_until);
}

static void power_on(gpointer state)
{
    Receiver *self = state;
    DwSign sign = self->sign;

    memset(self, 0, sizeof *self);
    self->sign = sign;
    dw_layout_start(&self->sign, DW_SIGN_MATRIX);
}

static DwImage *look(gpointer state)
{
    Receiver *self = state;

    return dw_sign_decode(&self->sign, self->shown);
}

static bool take_option(gpointer state, const char *option, GError **error)
{
    return dw_layout_take_option(&((Receiver *)state)->sign, option, error);
}

static bool check_options(gpointer state, GError **error)
{
    return dw_layout_check(&((Receiver *)state)->sign, error);
}

#define RECEIVER(PROTOCOL, take)                                                                   \
    .state_size = sizeof(Receiver), .power_on = power_on, .look = look, .colours = DW_COLOURS_RGB, \
    .twin_of = DW_SIGN_MATRIX, .protocols = 1 << DW_PROTOCOL_##PROTOCOL, .has_layout = true,       \
    .option = "", .take_option = take_option, .check_options = check_options,                      \
    .take_datagram = (take)

const DwVirtualKind dw_virtual_ddp = {"ddp", N_("Virtual matrix"), N_("Virtual DDP receiver"),
                                      RECEIVER(DDP, take_ddp)};
const DwVirtualKind dw_virtual_e131 = {"e131", N_("Virtual matrix"), N_("Virtual E1.31 receiver"),
                                       RECEIVER(E131, take_e131)};
const DwVirtualKind dw_virtual_artnet = {
    "artnet", N_("Virtual matrix"), N_("Virtual Art-Net receiver"), RECEIVER(ARTNET, take_artnet)};
