#include "devices/packets.h"

#define DDP_HEADER 10
#define DDP_MOST_DATA 1440
#define DDP_VERSION_1 0x40
#define DDP_PUSH 0x01
#define DDP_RGB 0x0B
#define DDP_DISPLAY 1

#define E131_HEADER 126
#define E131_SYNC_SIZE 49
#define E131_ROOT_DATA 4
#define E131_ROOT_EXTENDED 8
#define E131_FRAMING_DATA 2
#define E131_FRAMING_SYNC 1
#define E131_NAME_SIZE 64
#define E131_TERMINATED 0x40
#define E131_ENDINGS 3

#define ARTNET_HEADER 18
#define ARTNET_SYNC_SIZE 14
#define ARTNET_DMX 0x50
#define ARTNET_SYNC 0x52
#define ARTNET_VERSION 14

static void put_16(uint8_t *place, size_t value)
{
    place[0] = value >> 8 & 0xFF;
    place[1] = value & 0xFF;
}

int dw_universe_count(const DwUniverses *universes, size_t slots)
{
    return (int)((slots + universes->size - 1) / universes->size);
}

void dw_ddp_encode(DwDatagrams *out, const uint8_t *slots, size_t size, uint32_t frame)
{
    for (size_t offset = 0; offset < size; offset += DDP_MOST_DATA) {
        size_t length = MIN(size - offset, DDP_MOST_DATA);
        uint8_t *packet = dw_datagrams_add(out, DDP_HEADER + length, 0);

        packet[0] = DDP_VERSION_1 | (offset + length == size ? DDP_PUSH : 0);
        /* Were packets counted, WLED could take those of a long frame for late ones. */
        packet[1] = frame % 15 + 1;
        packet[2] = DDP_RGB;
        packet[3] = DDP_DISPLAY;
        put_16(packet + 4, offset >> 16);
        put_16(packet + 6, offset);
        put_16(packet + 8, length);
        memcpy(packet + DDP_HEADER, slots + offset, length);
    }
}

/* Each of E1.31's layers starts with its flags and the length of all that follows. */
static void begin_layer(uint8_t *packet, size_t size, size_t start)
{
    put_16(packet + start, 0x7000 + size - start);
}

static uint8_t *add_e131(DwDatagrams *out, const DwUniverses *universes, int universe, size_t size,
                         bool is_sync)
{
    static const char preamble[16] = "\0\x10\0\0ASC-E1.17";
    uint8_t *packet = dw_datagrams_add(out, size, universe);

    memset(packet, 0, MIN(size, E131_HEADER));
    memcpy(packet, preamble, sizeof preamble);
    begin_layer(packet, size, 16);
    packet[21] = is_sync ? E131_ROOT_EXTENDED : E131_ROOT_DATA;
    memcpy(packet + 22, universes->source_id, DW_SOURCE_ID_SIZE);
    begin_layer(packet, size, 38);
    packet[43] = is_sync ? E131_FRAMING_SYNC : E131_FRAMING_DATA;
    return packet;
}

static void add_e131_data(DwDatagrams *out, const DwUniverses *universes, const uint8_t *slots,
                          size_t size, uint32_t frame, uint8_t options)
{
    static const uint8_t set_property[] = {0x02, 0xA1, 0, 0, 0, 1};
    int universe = universes->first;

    for (size_t offset = 0; offset < size; offset += universes->size, universe++) {
        size_t length = MIN(size - offset, (size_t)universes->size);
        uint8_t *packet = add_e131(out, universes, universe, E131_HEADER + length, false);

        g_strlcpy((char *)packet + 44, universes->source_name, E131_NAME_SIZE);
        packet[108] = (uint8_t)universes->priority;
        put_16(packet + 109, universes->syncs && options != E131_TERMINATED ? universes->first : 0);
        packet[111] = frame & 0xFF;
        packet[112] = options;
        put_16(packet + 113, universe);
        begin_layer(packet, E131_HEADER + length, 115);
        memcpy(packet + 117, set_property, sizeof set_property);
        put_16(packet + 123, length + 1);
        memcpy(packet + E131_HEADER, slots + offset, length);
    }
}

void dw_e131_encode(DwDatagrams *out, const DwUniverses *universes, const uint8_t *slots,
                    size_t size, uint32_t frame)
{
    add_e131_data(out, universes, slots, size, frame, 0);
    if (!universes->syncs)
        return;

    uint8_t *sync = add_e131(out, universes, universes->first, E131_SYNC_SIZE, true);
    sync[44] = frame & 0xFF;
    put_16(sync + 45, universes->first);
}

void dw_e131_encode_ending(DwDatagrams *out, const DwUniverses *universes, const uint8_t *slots,
                           size_t size, uint32_t frame)
{
    for (int i = 0; i < E131_ENDINGS; i++)
        add_e131_data(out, universes, slots, size, frame + i, E131_TERMINATED);
}

static uint8_t *add_artnet(DwDatagrams *out, size_t size, uint8_t opcode)
{
    const uint8_t header[ARTNET_SYNC_SIZE] = {'A', 'r', 't', '-',    'N', 'e',
                                              't', 0,   0,   opcode, 0,   ARTNET_VERSION};

    return memcpy(dw_datagrams_add(out, size, 0), header, sizeof header);
}

void dw_artnet_encode(DwDatagrams *out, const DwUniverses *universes, const uint8_t *slots,
                      size_t size, uint32_t frame)
{
    int universe = universes->first;

    for (size_t offset = 0; offset < size; offset += universes->size, universe++) {
        size_t length = MIN(size - offset, (size_t)universes->size);
        size_t even = length + length % 2;
        uint8_t *packet = add_artnet(out, ARTNET_HEADER + even, ARTNET_DMX);

        packet[12] = frame % 255 + 1;
        packet[14] = universe & 0xFF;
        packet[15] = (uint8_t)(universe >> 8);
        put_16(packet + 16, even);
        packet[ARTNET_HEADER + even - 1] = 0;
        memcpy(packet + ARTNET_HEADER, slots + offset, length);
    }
    if (universes->syncs)
        add_artnet(out, ARTNET_SYNC_SIZE, ARTNET_SYNC);
}
