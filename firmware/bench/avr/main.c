/* The ATmega32 at 16 MHz: start-up, the serial port and the pins. */
#include "bench/bench.h"
#include "bench/pins.h"
#include "common/uart.h"

#define F_CPU BENCH_CLOCK_HZ
#include <avr/interrupt.h>
#include <avr/io.h>
#include <util/atomic.h>
#include <util/delay.h>

#define LCD_RS _BV(PC2)
#define LCD_E _BV(PC3)
#define DIGITS_ON_C (_BV(PC0) | _BV(PC1))
#define DIGITS_ON_D (_BV(PD6) | _BV(PD7))
#define WAIT_STEP_US 10

static bool has_sent;

/* The receiver holds two bytes, and the main loop is away only while the host waits for a reply. */
uint8_t uart_waiting(void)
{
    return bit_is_set(UCSRA, RXC) != 0;
}

uint8_t uart_take(void)
{
    return UDR;
}

void uart_put(uint8_t byte)
{
    loop_until_bit_is_set(UCSRA, UDRE);
    ATOMIC_BLOCK(ATOMIC_RESTORESTATE)
    {
        UDR = byte;
        UCSRA = _BV(U2X) | _BV(TXC);
    }
    has_sent = true;
}

void uart_set_rate(uint8_t rate)
{
    static const uint32_t bauds[LINK_RATE_COUNT] = {LINK_RATE_BAUDS};
    uint16_t divisor = (F_CPU / 8 + bauds[rate] / 2) / bauds[rate] - 1;

    if (has_sent)
        loop_until_bit_is_set(UCSRA, TXC);
    has_sent = false;
    UBRRH = divisor >> 8;
    UBRRL = divisor;
}

void pins_lcd_nibble(bool is_data, uint8_t nibble)
{
    /* The interrupt writes this port too. */
    ATOMIC_BLOCK(ATOMIC_RESTORESTATE)
    {
        PORTC = (PORTC & DIGITS_ON_C) | nibble << PC4 | (is_data ? LCD_RS : 0);
    }
    _delay_us(1);
    PORTC |= LCD_E;
    _delay_us(1);
    PORTC &= ~LCD_E;
    _delay_us(1);
}

void pins_wait_us(uint16_t us)
{
    for (uint16_t waited = 0; waited < us; waited += WAIT_STEP_US)
        _delay_us(WAIT_STEP_US);
}

void pins_segments(uint8_t levels)
{
    PORTA = levels;
}

void pins_digits(uint8_t levels)
{
    static uint8_t last;

    if (levels == last)
        return;
    last = levels;
    PORTC = (PORTC & ~DIGITS_ON_C) | (levels & DIGITS_ON_C);
    PORTD = (PORTD & ~DIGITS_ON_D) | (levels << 4 & DIGITS_ON_D);
}

/* The pins float until then, since either level may be the lit one. */
void pins_leds(uint8_t levels)
{
    PORTB = levels;
    DDRB = 0xFF;
}

/*
 * The chip takes ICR1 only once the mode is one that uses it. The clock starts last, so that the
 * counter cannot be past a new top.
 */
void pins_pwm(uint8_t control_a, uint8_t control_b, uint16_t top, uint16_t compare)
{
    TCCR1B = control_b & ~(_BV(CS12) | _BV(CS11) | _BV(CS10));
    TCCR1A = control_a;
    TCNT1 = 0;
    ICR1 = top;
    OCR1A = compare;
    TCCR1B = control_b;
}

ISR(TIMER2_COMP_vect)
{
    bench_every_ms();
}

int main(void)
{
    /* JTAG has four of the LCD's pins until this bit is written twice in four cycles. */
    MCUCSR = _BV(JTD);
    MCUCSR = _BV(JTD);
    DDRA = 0xFF;
    DDRC = 0xFF;
    DDRD = DIGITS_ON_D | _BV(PD5);
    UCSRA = _BV(U2X);
    UCSRB = _BV(RXEN) | _BV(TXEN);
    bench_init();

    TCCR2 = _BV(WGM21) | _BV(CS22);
    OCR2 = F_CPU / 64 / 1000 - 1;
    TIMSK = _BV(OCIE2);
    sei();
    for (;;)
        bench_poll();
}
