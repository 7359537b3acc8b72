/*
 * The 8051's serial port: uart.h, and the receive interrupt. The crystal has 11.0592 MHz, or
 * 6 MHz with SLOW_CRYSTAL, or 22.1184 MHz with FAST_CRYSTAL.
 */
#include "common/mcs51/uart_ring.h"

        .module uart
        .globl  _uart_interrupt, _uart_waiting, _uart_take, _uart_put, _uart_set_rate
        .globl  uart_head, uart_tail, uart_sending, _uart_init

        .area   IABS (ABS,DATA)
        .org    UART_RING
        .ds     UART_RING_SIZE

        .area   DSEG (DATA)
uart_head:      .ds 1
uart_tail:      .ds 1
uart_sending:   .ds 1

        .area   CSEG (CODE)

_uart_init:
        mov     uart_head,#UART_RING
        mov     uart_tail,#UART_RING
        mov     uart_sending,#0
        orl     tmod,#0x20              /* timer 1 reloads itself */
        orl     pcon,#0x80              /* SMOD: a bit lasts 16 of the timer's periods */
        mov     th1,#-6
        mov     tl1,#-6
        mov     scon,#0x50              /* 8N1, receiver on */
        setb    tr1
        setb    ps                      /* a byte must not wait for other interrupts to end */
        setb    es
        ret

/* Touches no flag and assumes register bank 0, so it has only R0 to save. */
_uart_interrupt:
        jbc     ri,received
        clr     ti
        mov     uart_sending,#0
        reti
received:
        push    0
        mov     r0,uart_head
        mov     @r0,sbuf
        dec     uart_head
        orl     uart_head,#UART_RING
        pop     0
        reti

_uart_waiting:
        mov     a,uart_tail
        clr     c
        subb    a,uart_head
        anl     a,#UART_RING_SIZE-1
        mov     dpl,a
        ret

_uart_take:
        mov     r0,uart_tail
        mov     dpl,@r0
        dec     uart_tail
        orl     uart_tail,#UART_RING
        ret

_uart_put:
        mov     a,uart_sending
        jnz     _uart_put
        inc     uart_sending
        mov     sbuf,dpl
        ret

_uart_set_rate:
        mov     a,uart_sending
        jnz     _uart_set_rate
        mov     r0,#200                 /* TI rises as the stop bit begins: outlast that bit */
1$:     djnz    r0,1$
        mov     a,dpl
        mov     dptr,#periods
        movc    a,@a+dptr
        mov     th1,a
        ret

/* By LINK_RATE_ value. Only the fast crystal makes 115,200, and the slow one only 2,400. */
periods:
#ifdef SLOW_CRYSTAL
        .db     -13
#elif defined FAST_CRYSTAL
        .db     -48, -12, -6, -2, -1
#else
        .db     -24, -6, -3, -1
#endif
