/* The flash, the pins, and what C cannot say briefly. The chip has them inline, and a virtual board
 * wires them to its models.
 */
#pragma once

#include "common/target.h"

#ifdef __AVR__
#include "arduino/avr/pins.h"
#else

uint8_t store_byte(uint16_t offset);
void store_read(uint8_t *bytes, uint16_t offset, uint16_t count);
uint8_t bits_reversed(uint8_t byte);
/* The `count` bytes before `end` move one bit towards the first one's highest. */
void bytes_shift_left(uint8_t *end, uint8_t count);

/* A byte leaves, highest bit first, while the caller gets the next one ready. Once one has left,
 * waiting again returns at once. */
void spi_start(uint8_t byte);
void spi_wait(void);

void max7219_open(void);
void max7219_load(bool is_high);

/* From here on the chip calls p10_slot() at each slot's start, and darkens the panels after this
 * share of it. With two colours the data goes by hub12_put_pair(), and otherwise by SPI. */
void hub12_open(bool has_two_colours, bool enable_is_low, uint8_t brightness_percent);
void hub12_close(void);
/* Only while they are dark: takes over what has been shifted in, for this address. */
void hub12_latch(uint8_t address);
/* Also lets other interrupts in. */
void hub12_light(bool is_lit);
void hub12_put_pair(uint8_t red, uint8_t green);
/* Returns after at least one slot, or at once. */
void hub12_idle(void);

/* The first waits until the LEDs have taken the last picture. Between the two, only
 * ws2812_listen() hears the line, and no pause may last over 5 µs. */
void ws2812_begin(void);
void ws2812_end(void);
void ws2812_put(uint8_t byte);
void ws2812_listen(void);

#endif

static inline uint16_t store_word(uint16_t offset)
{
    return store_byte(offset) | (uint16_t)store_byte(offset + 1) << 8;
}
