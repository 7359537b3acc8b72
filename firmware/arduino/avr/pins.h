/* pins.h on an ATmega328P at 16 MHz. */
#pragma once

#include "arduino/arduino_protocol.h"

#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/pgmspace.h>
#include <stdbool.h>

#define CLOCK_HZ 16000000UL
/* Timer 1 runs freely at this rate. */
#define COUNTS_A_MS 250

/* D8 to D13, and D6 and D7. */
#define PIN_LATCH _BV(PB0)
#define PIN_ENABLE _BV(PB1)
#define PIN_LOAD _BV(PB2)
#define PIN_DATA _BV(PB3)
#define PIN_GREEN _BV(PB4)
#define PIN_CLOCK _BV(PB5)
#define PIN_A _BV(PD6)
#define PIN_B _BV(PD7)
#define PIN_WS2812 _BV(PD6)

#define PINS_INLINE static inline __attribute__((always_inline))

/* Its size is a power of two. */
extern volatile uint8_t ring[RING_BYTES];
extern volatile uint8_t ring_head;
extern const uint8_t reversals[256] PROGMEM;

/* When it is full, the oldest bytes are lost, and with them their frame. */
PINS_INLINE void ring_put(uint8_t byte)
{
    uint8_t head = ring_head;

    ring[head] = byte;
    ring_head = (head + 1) & (RING_BYTES - 1);
}

PINS_INLINE uint8_t store_byte(uint16_t offset)
{
    return pgm_read_byte(ARDUINO_STORE_AT + offset);
}

PINS_INLINE void store_read(uint8_t *bytes, uint16_t offset, uint16_t count)
{
    memcpy_P(bytes, (const void *)(ARDUINO_STORE_AT + offset), count);
}

PINS_INLINE uint8_t bits_reversed(uint8_t byte)
{
    return pgm_read_byte(&reversals[byte]);
}

PINS_INLINE void bytes_shift_left(uint8_t *end, uint8_t count)
{
    __asm__ volatile("   clc\n"
                     "1: ld __tmp_reg__, -%a[end]\n"
                     "   rol __tmp_reg__\n"
                     "   st %a[end], __tmp_reg__\n"
                     "   dec %[count]\n"
                     "   brne 1b\n"
                     : [end] "+e"(end), [count] "+r"(count)
                     :
                     : "memory");
}

PINS_INLINE void spi_start(uint8_t byte)
{
    SPDR = byte;
}

PINS_INLINE void spi_wait(void)
{
    loop_until_bit_is_set(SPSR, SPIF);
}

/* At 8 MHz. LOAD is high before it is driven, so that no chip sees an edge. */
PINS_INLINE void max7219_open(void)
{
    PORTB |= PIN_LOAD;
    DDRB = PIN_LOAD | PIN_DATA | PIN_CLOCK;
    SPCR = _BV(SPE) | _BV(MSTR);
    SPSR = _BV(SPI2X);
}

PINS_INLINE void max7219_load(bool is_high)
{
    if (is_high)
        PORTB |= PIN_LOAD;
    else
        PORTB &= ~PIN_LOAD;
}

void hub12_open(bool has_two_colours, bool enable_is_low, uint8_t brightness_percent);
void hub12_close(void);
void hub12_light(bool is_lit);

PINS_INLINE void hub12_latch(uint8_t address)
{
    PORTB |= PIN_LATCH;
    PORTD = (PORTD & ~(PIN_A | PIN_B)) | (uint8_t)(address << PD6);
    PORTB &= ~PIN_LATCH;
}

/*
 * Pins are toggled, since writing the port could undo the interrupt that darkens the panels. The
 * clock starts and ends high, and both data pins low.
 */
#define HUB12_CLOCK_BIT(bit)                                                                       \
    "bst %[red], " #bit "\n bld %[toggles], 3\n bst %[green], " #bit "\n bld %[toggles], 4\n"      \
    "out %[pins], %[toggles]\n nop\n out %[pins], %[clock]\n"

PINS_INLINE void hub12_put_pair(uint8_t red, uint8_t green)
{
    uint8_t toggles = PIN_CLOCK;

    __asm__ volatile(
        HUB12_CLOCK_BIT(7) HUB12_CLOCK_BIT(6) HUB12_CLOCK_BIT(5) HUB12_CLOCK_BIT(4)
            HUB12_CLOCK_BIT(3) HUB12_CLOCK_BIT(2) HUB12_CLOCK_BIT(1) HUB12_CLOCK_BIT(0)
        : [toggles] "+&r"(toggles)
        : [red] "r"((uint8_t)(red ^ red >> 1)), [green] "r"((uint8_t)(green ^ green >> 1)),
          [clock] "r"((uint8_t)PIN_CLOCK), [pins] "I"(_SFR_IO_ADDR(PINB)));
    PORTB &= ~PIN_DATA;
    PORTB &= ~PIN_GREEN;
}

PINS_INLINE void hub12_idle(void)
{
}

/* Newer parts take a picture after 280 µs of silence. */
#define WS2812_RESET_COUNTS (300 * (uint32_t)COUNTS_A_MS / 1000 + 1)

extern uint16_t ws2812_ended_at;

PINS_INLINE void ws2812_begin(void)
{
    DDRD |= PIN_WS2812;
    while ((uint16_t)(TCNT1 - ws2812_ended_at) < WS2812_RESET_COUNTS) {
    }
    cli();
}

PINS_INLINE void ws2812_end(void)
{
    sei();
    ws2812_ended_at = TCNT1;
}

/*
 * A 0 is high for 5 cycles and low for 12, and a 1 high for 12 and low for 10. Those are 312, 750,
 * 750 and 625 ns, which older and newer parts both take. The last bit's low is at least as long.
 */
PINS_INLINE void ws2812_put(uint8_t byte)
{
    uint8_t left;

    __asm__ volatile("   ldi %[left], 8\n"
                     "1: sbi %[port], %[pin]\n"
                     "   lsl %[byte]\n"
                     "   dec %[left]\n"
                     "   brcs 2f\n"
                     "   cbi %[port], %[pin]\n"
                     "   rjmp 3f\n"
                     "2: rjmp .+0\n rjmp .+0\n rjmp .+0\n"
                     "   cbi %[port], %[pin]\n"
                     "3: rjmp .+0\n rjmp .+0\n rjmp .+0\n"
                     "   brne 1b\n"
                     : [byte] "+r"(byte), [left] "=&d"(left)
                     : [port] "I"(_SFR_IO_ADDR(PORTD)), [pin] "I"(PD6)
                     : "memory");
}

PINS_INLINE void ws2812_listen(void)
{
    if (bit_is_set(UCSR0A, RXC0))
        ring_put(UDR0);
}
