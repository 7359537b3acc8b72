/*
 * Timer 2 paces the P10 scan. A group that stays lit is overdriven, so only the scan feeds the
 * watchdog: if it stalls, the chip resets within 16 ms, and a resistor holds the floating OE dark.
 */
#include "arduino/p10.h"
#include "arduino/pins.h"

#include <avr/wdt.h>
#include <util/atomic.h>

#define SLOT_COUNTS(us, divider) ((us) * (CLOCK_HZ / 1000000) / (divider))
#define ONE_COLOUR_COUNTS SLOT_COUNTS(P10_GROUP_US, 128)
#define TWO_COLOUR_COUNTS SLOT_COUNTS(P10_GROUP_US / P10_RED_GREEN_SLOTS, 32)

static bool lights_when_low;
static bool is_ever_lit;

PINS_INLINE void set_enable(bool is_lit)
{
    if (is_lit == lights_when_low)
        PORTB &= ~PIN_ENABLE;
    else
        PORTB |= PIN_ENABLE;
}

void hub12_open(bool has_two_colours, bool enable_is_low, uint8_t brightness_percent)
{
    uint8_t counts = has_two_colours ? TWO_COLOUR_COUNTS : ONE_COLOUR_COUNTS;

    lights_when_low = enable_is_low;
    is_ever_lit = brightness_percent > 0;
    PORTB = (enable_is_low ? PIN_ENABLE : 0) | (has_two_colours ? PIN_CLOCK : 0);
    /* D10 is an output only so that the SPI stays the master. It runs at 4 MHz. */
    DDRB = PIN_LATCH | PIN_ENABLE | PIN_LOAD | PIN_DATA | PIN_GREEN | PIN_CLOCK;
    DDRD |= PIN_A | PIN_B;
    SPCR = has_two_colours ? 0 : _BV(SPE) | _BV(MSTR);
    wdt_enable(WDTO_15MS);
    TCCR2A = _BV(WGM21);
    TCNT2 = 0;
    OCR2A = counts - 1;
    /* A slot's end must be served before the next one's start, whatever other interrupt delays it.
     */
    OCR2B = (counts - counts / 25) * brightness_percent / 100;
    TCCR2B = has_two_colours ? _BV(CS21) | _BV(CS20) : _BV(CS22) | _BV(CS20);
    TIMSK2 = _BV(OCIE2A) | _BV(OCIE2B);
}

void hub12_close(void)
{
    ATOMIC_BLOCK(ATOMIC_RESTORESTATE)
    {
        TIMSK2 = 0;
        TCCR2B = 0;
        set_enable(false);
        wdt_disable();
    }
}

void hub12_light(bool is_lit)
{
    set_enable(is_lit && is_ever_lit);
    sei();
}

ISR(TIMER2_COMPA_vect)
{
    set_enable(false);
    wdt_reset();
    p10_slot();
}

ISR(TIMER2_COMPB_vect)
{
    set_enable(false);
}
