/* Start-up on the 8031. */
#include <8051.h>

#include "panel/display.h"
#include "panel/panel.h"

void scan_init(void);
void uart_init(void);
/* SDCC builds the vector table from the prototypes that main() can see. */
void scan_interrupt(void) __interrupt(TF0_VECTOR);
void uart_interrupt(void) __interrupt(SI0_VECTOR);

void main(void)
{
    /* The serial port comes first, so that it hears a host that is already talking. */
    uart_init();
    EA = 1;
    scan_init();
    panel_init();
    for (;;)
        panel_poll();
}
