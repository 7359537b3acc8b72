/* The ATmega328P: start-up, the serial port and the clock. */
#include "arduino/core.h"
#include "arduino/pins.h"
#include "common/uart.h"

#include <avr/wdt.h>
#include <util/atomic.h>

/* Each pair of a byte's bits, from the lowest, gives the opposite pair of its mirror image. */
#define FOUR(rest) (rest), (rest) | 0x80, (rest) | 0x40, (rest) | 0xC0
#define SIXTEEN(rest) FOUR(rest), FOUR((rest) | 0x20), FOUR((rest) | 0x10), FOUR((rest) | 0x30)
#define SIXTY_FOUR(rest)                                                                           \
    SIXTEEN(rest), SIXTEEN((rest) | 8), SIXTEEN((rest) | 4), SIXTEEN((rest) | 12)

const uint8_t reversals[256] PROGMEM = {SIXTY_FOUR(0), SIXTY_FOUR(2), SIXTY_FOUR(1), SIXTY_FOUR(3)};

volatile uint8_t ring[RING_BYTES];
volatile uint8_t ring_head;
uint16_t ws2812_ended_at;

static uint8_t ring_tail;
static bool has_sent;

ISR(USART_RX_vect)
{
    ring_put(UDR0);
}

uint8_t uart_waiting(void)
{
    return (uint8_t)(ring_head - ring_tail) & (RING_BYTES - 1);
}

uint8_t uart_take(void)
{
    uint8_t byte = ring[ring_tail];

    ring_tail = (ring_tail + 1) & (RING_BYTES - 1);
    return byte;
}

void uart_put(uint8_t byte)
{
    loop_until_bit_is_set(UCSR0A, UDRE0);
    ATOMIC_BLOCK(ATOMIC_RESTORESTATE)
    {
        UDR0 = byte;
        UCSR0A = _BV(U2X0) | _BV(TXC0);
    }
    has_sent = true;
}

void uart_set_rate(uint8_t rate)
{
    static const uint32_t bauds[LINK_RATE_COUNT] PROGMEM = {LINK_RATE_BAUDS};
    uint32_t baud = pgm_read_dword(&bauds[rate]);
    uint16_t divisor = (CLOCK_HZ / 8 + baud / 2) / baud - 1;

    if (has_sent)
        loop_until_bit_is_set(UCSR0A, TXC0);
    has_sent = false;
    UBRR0 = divisor;
}

/* The watchdog outlasts the reset that it has caused. */
static __attribute__((naked, used, section(".init3"))) void silence_watchdog(void)
{
    MCUSR = 0;
    wdt_disable();
}

int main(void)
{
    uint16_t counted = 0;

    /* A boot loader may leave its own set-up behind. */
    TCCR1A = 0;
    TCCR1B = _BV(CS11) | _BV(CS10);
    UCSR0A = _BV(U2X0);
    UCSR0B = _BV(RXEN0) | _BV(TXEN0) | _BV(RXCIE0);
    UCSR0C = _BV(UCSZ01) | _BV(UCSZ00);
    sei();
    arduino_init(&DISPLAY);
    counted = TCNT1;
    for (;;) {
        uint8_t ms = 0;

        for (uint16_t now = TCNT1; (uint16_t)(now - counted) >= COUNTS_A_MS && ms < UINT8_MAX; ms++)
            counted += COUNTS_A_MS;
        if (ms > 0)
            arduino_pass_time(ms);
        arduino_poll();
    }
}
