#include "arduino/core.h"

#include "arduino/picture.h"
#include "arduino/pins.h"
#include "arduino/player.h"
#include "arduino/source.h"
#include "common/link.h"
#include "common/uart.h"

#include <stddef.h>
#include <string.h>

#define RATES ((1 << LINK_RATE_COUNT) - (1 << LINK_RATE_INITIAL))

STATE_VARIABLE(FAST_RAM, ArduinoState, arduino_state);

static void put_word(uint8_t offset, uint16_t word)
{
    ARDUINO.greeting[offset] = word & 0xFF;
    ARDUINO.greeting[offset + 1] = word >> 8;
}

/* Of the settings that have been copied in, with the display stopped. */
static bool take_settings(void)
{

    ARDUINO.has_settings = SETTINGS.board == DISPLAY.board && SETTINGS.tile_count > 0 &&
                           SETTINGS.tile_count <= ARDUINO_MOST_TILES &&
                           SETTINGS.brightness_percent <= 100 && picture_reset() && DISPLAY.start();
    put_word(LINK_GREETING_WIDTH, ARDUINO.has_settings ? SETTINGS.last_x + 1 : 0);
    put_word(LINK_GREETING_HEIGHT, ARDUINO.has_settings ? SETTINGS.last_y + 1 : 0);
    return ARDUINO.has_settings;
}

static void stop_display(void)
{
    if (ARDUINO.has_settings)
        DISPLAY.stop();
}

static void play_store(void)
{
    stop_display();
    store_read((uint8_t *)&SETTINGS, ARDUINO_STORE_SETTINGS_AT, sizeof SETTINGS);
    ARDUINO.is_live = false;
    if (take_settings())
        player_begin();
}

void arduino_init(const Display *display)
{
    ARDUINO.display = display;
    ARDUINO.greeting[LINK_GREETING_VERSION] = LINK_VERSION;
    ARDUINO.greeting[LINK_GREETING_KIND] = DISPLAY.board;
    ARDUINO.greeting[LINK_GREETING_RATES] = RATES;
    put_word(LINK_GREETING_MEMORY, ARDUINO_STORE_BYTES);
    put_word(LINK_GREETING_PAYLOAD, DISPLAY.payload_bytes);
    link_init(ARDUINO.greeting);
    LINK.payload = ARDUINO.payload;
    player_check_store();
    if (ARDUINO.player.store == ARDUINO_STORE_SOUND)
        play_store();
}

static void tell_status(void)
{
    uint16_t size = ARDUINO.player.store_size;
    bool is_stored = LINK_ARGUMENT == ARDUINO_SETTINGS_IN_STORE;
    bool has_settings = is_stored ? size > 0 : ARDUINO.has_settings;

    link_reply_begin();
    link_reply_put(ARDUINO_REVISION);
    link_reply_put(ARDUINO.player.store);
    link_reply_put(size & 0xFF);
    link_reply_put(size >> 8);
    for (uint8_t back = LINK_CRC_SIZE; back > 0; back--)
        link_reply_put(size > 0 ? store_byte(size - back) : 0);
    for (uint8_t i = 0; has_settings && i < sizeof SETTINGS; i++)
        link_reply_put(is_stored ? store_byte(ARDUINO_STORE_SETTINGS_AT + i)
                                 : ((const uint8_t *)&SETTINGS)[i]);
    link_reply_end();
}

static void take_over(void)
{
    ARDUINO.is_live = true;
    ARDUINO.keeps_picture = false;
    ARDUINO.player.is_playing = false;
}

static uint8_t set_up(void)
{
    uint16_t size = link_payload_length();

    if (size > sizeof SETTINGS ||
        size != ARDUINO_SETTINGS_SIZE(ARDUINO.payload[offsetof(ArduinoSettings, tile_count)]))
        return LINK_BAD_REQUEST;
    take_over();
    stop_display();
    memcpy(&SETTINGS, ARDUINO.payload, size);
    return take_settings() ? LINK_OK : LINK_BAD_REQUEST;
}

static uint8_t draw(void)
{
    if (!ARDUINO.has_settings || LINK_ARGUMENT > ARDUINO_SHOW_IN_PASSING)
        return LINK_BAD_REQUEST;
    take_over();
    source_from_payload(link_payload_length());
    while (ARDUINO.source.left > 0)
        if (!picture_obey(source_byte()) || ARDUINO.source.has_run_out)
            return LINK_BAD_REQUEST;
    if (LINK_ARGUMENT != ARDUINO_MORE_FOLLOWS) {
        ARDUINO.keeps_picture = LINK_ARGUMENT == ARDUINO_SHOW_AND_KEEP;
        PICTURE.cursor = 0;
        DISPLAY.show();
    }
    return LINK_OK;
}

static void run_command(void)
{
    if (LINK_COMMAND == ARDUINO_STATUS)
        tell_status();
    else if (LINK_COMMAND == ARDUINO_SET_UP)
        link_finish(set_up());
    else if (LINK_COMMAND == ARDUINO_DRAW)
        link_finish(draw());
    else
        link_finish(LINK_UNKNOWN_COMMAND);
}

/* Only those that wait now, so that a flood of bytes cannot stop time. */
void arduino_poll(void)
{
    for (uint8_t waiting = uart_waiting(); waiting > 0; waiting--)
        if (link_feed(uart_take()) && link_dispatch())
            run_command();
}

void arduino_pass_time(uint8_t ms)
{
    for (uint8_t i = 0; i < ms; i++) {
        if (++ARDUINO.tick_ms < LINK_TICK_MS)
            continue;
        ARDUINO.tick_ms = 0;
        link_tick();
        if (ARDUINO.has_settings && DISPLAY.every_tick)
            DISPLAY.every_tick();
    }
    if (LINK.session_ticks != 0)
        return;
    if (ARDUINO.player.is_playing)
        player_pass_time(ms);
    else if (ARDUINO.is_live && !ARDUINO.keeps_picture &&
             ARDUINO.player.store == ARDUINO_STORE_SOUND && player_has_content())
        play_store();
}
