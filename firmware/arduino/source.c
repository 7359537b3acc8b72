#include "arduino/source.h"

#include "arduino/pins.h"

#include <string.h>

#define SOURCE (ARDUINO.source)

void source_from_payload(uint16_t size)
{
    SOURCE = (Source){.payload = ARDUINO.payload, .left = size};
}

void source_from_store(uint16_t first_packet)
{
    SOURCE = (Source){.next_packet = first_packet};
}

/* A copy points at bytes of the store itself, so unpacking needs no RAM. */
static bool open_packet(void)
{
    uint16_t at = SOURCE.next_packet;

    if (SOURCE.payload || at >= ARDUINO.player.store_size - LINK_CRC_SIZE) {
        SOURCE.has_run_out = true;
        return false;
    }

    uint8_t head = store_byte(at++);
    SOURCE.left = (head & ~ARDUINO_PACKET_IS_COPY) + 1;
    if (head & ARDUINO_PACKET_IS_COPY) {
        SOURCE.at = store_word(at);
        SOURCE.next_packet = at + 2;
    } else {
        SOURCE.at = at;
        SOURCE.next_packet = at + SOURCE.left;
    }
    return true;
}

uint8_t source_byte(void)
{
    if (SOURCE.left == 0 && !open_packet())
        return 0;
    SOURCE.left--;
    return SOURCE.payload ? SOURCE.payload[SOURCE.at++] : store_byte(SOURCE.at++);
}

void source_read(uint8_t *bytes, uint16_t count)
{
    while (count > 0 && (SOURCE.left > 0 || open_packet())) {
        uint16_t taken = count < SOURCE.left ? count : SOURCE.left;
        if (SOURCE.payload)
            memcpy(bytes, SOURCE.payload + SOURCE.at, taken);
        else
            store_read(bytes, SOURCE.at, taken);
        SOURCE.at += taken;
        SOURCE.left -= taken;
        bytes += taken;
        count -= taken;
    }
}
