/* The AT89C51 at 22.1184 MHz: start-up, time, and the pins that hand the RAM back and forth. */
#include <8051.h>

#include "camera/camera.h"
#include "common/link.h"

/* Of bits 1 to 4 of P1. */
#define GRAB_PINS 0x10
#define READ_PINS 0x0E

/* Timer 0 counts machine cycles, and only its high byte is set. */
#define TIMER_FOR_MS(ms) (uint8_t)(256 - (1843200UL * (ms) + 255999) / 256000)
#define GRAB_PARTS 3

void uart_init(void);
/* SDCC builds the vector table from the prototypes that main() can see. */
void uart_interrupt(void) __interrupt(SI0_VECTOR);

static void start_timer(uint8_t high_byte)
{
    TL0 = 0;
    TH0 = high_byte;
    TF0 = 0;
}

void camera_grab(void)
{
    /* One instruction on the latch, so that no other bit and no state in between shows. */
    P1 ^= GRAB_PINS ^ READ_PINS;
    for (uint8_t part = GRAB_PARTS; part != 0; part--) {
        start_timer(TIMER_FOR_MS(CAMERA_GRAB_MS / GRAB_PARTS));
        while (!TF0)
            ;
    }
    P1 ^= GRAB_PINS ^ READ_PINS;
}

void main(void)
{
    /* Every pin is high after a reset. */
    P1 &= ~GRAB_PINS;
    TMOD = T0_M0;
    TR0 = 1;
    uart_init();
    EA = 1;
    camera_init();
    for (;;) {
        if (TF0) {
            start_timer(TIMER_FOR_MS(LINK_TICK_MS));
            link_tick();
        }
        camera_poll();
    }
}
