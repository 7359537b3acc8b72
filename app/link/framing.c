#include "link/framing.h"

static uint16_t crc_of(const uint8_t *data, size_t size)
{
    uint8_t high = LINK_CRC_SEED;
    uint8_t low = LINK_CRC_SEED;

    for (size_t i = 0; i < size; i++)
        LINK_CRC_ADD(high, low, data[i]);
    return (uint16_t)(high << 8 | low);
}

uint16_t dw_frame_crc(const uint8_t *body, size_t size)
{
    return crc_of(body, size) ^ 0xFFFF;
}

static void put(GByteArray *wire, uint8_t byte)
{
    g_byte_array_append(wire, &byte, 1);
}

static void put_body(GByteArray *wire, uint8_t byte)
{
    byte ^= LINK_SCRAMBLE;
    if (byte < LINK_FIRST_PLAIN) {
        put(wire, LINK_ESCAPE);
        byte ^= LINK_ESCAPE_FLIP;
    }
    put(wire, byte);
}

void dw_frame_encode(GByteArray *wire, const uint8_t *body, size_t size)
{
    uint16_t crc = dw_frame_crc(body, size);

    put(wire, LINK_START);
    for (size_t i = 0; i < size; i++)
        put_body(wire, body[i]);
    put_body(wire, crc >> 8);
    put_body(wire, crc & 0xFF);
    put(wire, LINK_END);
}

bool dw_frame_decode(DwFrameDecoder *decoder, uint8_t byte)
{
    bool escaped = decoder->escaped;

    decoder->escaped = byte == LINK_ESCAPE;
    if (byte == LINK_START) {
        decoder->in_frame = true;
        decoder->size = 0;
    } else if (!decoder->in_frame || decoder->escaped) {
        return false;
    } else if (byte >= LINK_FIRST_PLAIN && decoder->size < sizeof decoder->body) {
        decoder->body[decoder->size++] = byte ^ LINK_SCRAMBLE ^ (escaped ? LINK_ESCAPE_FLIP : 0);
    } else {
        decoder->in_frame = false;
        if (byte != LINK_END || decoder->size < LINK_REPLY_HEADER + LINK_CRC_SIZE ||
            crc_of(decoder->body, decoder->size) !=
                (LINK_CRC_RESIDUE_HIGH << 8 | LINK_CRC_RESIDUE_LOW))
            return false;
        decoder->size -= LINK_CRC_SIZE;
        return true;
    }
    return false;
}
