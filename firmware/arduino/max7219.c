/* A chain of MAX7219s. A line of the picture is a register's byte, so nothing is transposed. */
#include "arduino/max7219.h"

#include "arduino/pins.h"

#define CHAIN STATE(max7219_state)
/* All thirteen registers take 0.9 s. */
#define REFRESH_TICKS 7

enum {
    FIRST_DIGIT = 1,
    DECODE_MODE = FIRST_DIGIT + MAX7219_SIDE,
    INTENSITY,
    SCAN_LIMIT,
    SHUTDOWN,
    DISPLAY_TEST = 15,
};

STATE_VARIABLE(FAST_RAM, Max7219State, max7219_state);

/* `shown` has each digit's bytes in the order of the chain. */
static uint8_t value_of(uint8_t address, uint8_t module)
{
    uint8_t percent = SETTINGS.brightness_percent;

    switch (address) {
    case DECODE_MODE:
    case DISPLAY_TEST:
        return 0;
    case INTENSITY:
        return MAX7219_INTENSITY(percent);
    case SCAN_LIMIT:
        return MAX7219_SIDE - 1;
    case SHUTDOWN:
        return percent > 0;
    default:
        return ARDUINO.shown[(address - FIRST_DIGIT) * SETTINGS.tile_count + module];
    }
}

static void write_register(uint8_t address)
{
    max7219_load(false);
    for (uint8_t module = 0; module < SETTINGS.tile_count; module++) {
        spi_start(address);
        uint8_t value = value_of(address, module);
        spi_wait();
        spi_start(value);
        spi_wait();
    }
    max7219_load(true);
}

/* The work for each byte is done while the one before it leaves. */
static void show(void)
{
    uint8_t *shown = ARDUINO.shown;
    uint8_t count = SETTINGS.tile_count;
    uint8_t line_bytes = (uint8_t)PICTURE.line_bytes;
    uint8_t offset = 0;

    for (uint8_t address = FIRST_DIGIT; address < (uint8_t)DECODE_MODE;
         address++, offset += line_bytes) {
        const ArduinoTile *tile = SETTINGS.tiles;
        uint8_t left = count;
        max7219_load(false);
        do {
            uint8_t at = tile->start[0] + offset;
            uint8_t flags = tile->flags;
            tile++;
            spi_wait();
            spi_start(address);
            if (flags & ARDUINO_TILE_BACKWARDS)
                at -= 2 * offset;
            uint8_t value = PICTURE.bytes[at];
            if (flags & ARDUINO_TILE_MIRRORED)
                value = bits_reversed(value);
            spi_wait();
            spi_start(value);
            *shown++ = value;
        } while (--left != 0);
        spi_wait();
        max7219_load(true);
    }
}

static bool start(void)
{
    max7219_open();
    write_register(DISPLAY_TEST);
    show();
    for (uint8_t address = DECODE_MODE; address <= (uint8_t)SHUTDOWN; address++)
        write_register(address);
    CHAIN.refreshed = FIRST_DIGIT;
    return true;
}

/* The next settings may have fewer modules, which would leave these lit. */
static void stop(void)
{
    SETTINGS.brightness_percent = 0;
    write_register(SHUTDOWN);
}

/* One register at a time, so that the line is never kept waiting for long. */
static void refresh(void)
{
    if (++CHAIN.ticks < REFRESH_TICKS)
        return;
    CHAIN.ticks = 0;
    write_register(CHAIN.refreshed);
    CHAIN.refreshed = CHAIN.refreshed == DISPLAY_TEST ? FIRST_DIGIT
                      : CHAIN.refreshed == SHUTDOWN   ? DISPLAY_TEST
                                                      : CHAIN.refreshed + 1;
}

const Display max7219_display = {
    .board = LINK_BOARD_MAX7219,
    .most_planes = 1,
    .picture_bytes = MAX7219_PICTURE_BYTES,
    .payload_bytes = MODULE_PAYLOAD_BYTES,
    .stop = stop,
    .start = start,
    .show = show,
    .every_tick = refresh,
};
