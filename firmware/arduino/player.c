#include "arduino/player.h"

#include "arduino/picture.h"
#include "arduino/pins.h"
#include "arduino/source.h"

#include <stddef.h>

#define PLAYER (ARDUINO.player)
#define ERASED 0xFF

static uint16_t first_packet(void)
{
    return ARDUINO_STORE_SETTINGS_AT +
           ARDUINO_SETTINGS_SIZE(
               store_byte(ARDUINO_STORE_SETTINGS_AT + offsetof(ArduinoSettings, tile_count)));
}

void player_check_store(void)
{
    uint16_t size = store_word(ARDUINO_STORE_SIZE_AT);
    uint8_t high = LINK_CRC_SEED;
    uint8_t low = LINK_CRC_SEED;

    PLAYER.store =
        store_byte(0) == ERASED && size == UINT16_MAX ? ARDUINO_STORE_EMPTY : ARDUINO_STORE_DAMAGED;
    if (store_byte(0) != ARDUINO_REVISION || size > ARDUINO_STORE_BYTES ||
        size < first_packet() + LINK_CRC_SIZE)
        return;
    for (uint16_t at = 0; at < size; at++)
        LINK_CRC_ADD(high, low, store_byte(at));
    if (high == LINK_CRC_RESIDUE_HIGH && low == LINK_CRC_RESIDUE_LOW) {
        PLAYER.store = ARDUINO_STORE_SOUND;
        PLAYER.store_size = size;
    }
}

bool player_has_content(void)
{
    return PLAYER.store_size > first_packet() + LINK_CRC_SIZE;
}

/* False for codes that make no sense, or that never show anything. */
static bool make_picture(void)
{
    bool has_rewound = false;

    PICTURE.cursor = 0;
    while (PLAYER.scrolls_left == 0) {
        uint8_t code = source_byte();
        if (ARDUINO.source.has_run_out)
            return false;
        if (code == ARDUINO_CODE_SHOW)
            return true;
        if (code == ARDUINO_CODE_PACE) {
            PLAYER.pace_ms = source_byte();
            PLAYER.pace_ms |= (uint16_t)source_byte() << 8;
        } else if (code == ARDUINO_CODE_END && !has_rewound) {
            has_rewound = true;
            source_from_store(first_packet());
        } else if (code >= ARDUINO_CODE_SCROLL && code < ARDUINO_CODE_SCROLL + ARDUINO_WAYS) {
            PLAYER.scroll_way = code - ARDUINO_CODE_SCROLL;
            PLAYER.scrolls_left = source_byte();
        } else if (!picture_obey(code)) {
            return false;
        }
    }
    PLAYER.scrolls_left--;
    picture_slide(PLAYER.scroll_way);
    return true;
}

static void step(void)
{
    bool is_made = make_picture();

    if (!is_made)
        picture_reset();
    PLAYER.wait_ms = PLAYER.pace_ms;
    PLAYER.is_playing = is_made && PLAYER.pace_ms > 0;
}

void player_begin(void)
{
    PLAYER.pace_ms = 0;
    PLAYER.scrolls_left = 0;
    source_from_store(first_packet());
    step();
    DISPLAY.show();
}

void player_pass_time(uint8_t ms)
{
    bool has_stepped = false;

    while (PLAYER.is_playing && ms >= PLAYER.wait_ms) {
        ms -= (uint8_t)PLAYER.wait_ms;
        step();
        has_stepped = true;
    }
    PLAYER.wait_ms -= ms;
    if (has_stepped)
        DISPLAY.show();
}
