/*
 * The scan: timer 0 clocks out one step of four bytes on every second overflow, 100 scans a second.
 * Only this file writes P1, and always whole steps, so the board's counters cannot slip.
 */
#include "marquee/marquee_protocol.h"

#define NEXT_WINDOW _scan_state
#define WINDOW _scan_state+2
#define SCANS _scan_state+4

/* A scan is 50 periods of the timer; the first LONG_STEPS steps take a cycle more, to make 10 ms. */
#ifdef SLOW_CRYSTAL
#define PERIOD 100
#define LONG_STEPS 0
#else
#define PERIOD 184
#define LONG_STEPS 16
#endif

        .module scan
        .globl  _scan_interrupt, _scan_start, _scan_present, _scan_state

        .area   DSEG (DATA)
overflows:      .ds 1
step:           .ds 1

        .area   CSEG (CODE)

        .macro  clock_out
        movx    a,@dptr
        cpl     a
        anl     a,#MARQUEE_CLOCK-1
        mov     p1,a
        orl     p1,#MARQUEE_CLOCK
        .endm

_scan_start:
        mov     r0,#MARQUEE_RESET_CLOCKS
1$:     mov     p1,#MARQUEE_CLOCK-1
        orl     p1,#MARQUEE_CLOCK
        djnz    r0,1$
        mov     overflows,#1
        orl     tmod,#0x02              /* timer 0 reloads itself */
        mov     th0,#-PERIOD
        mov     tl0,#-1
        setb    tr0
        setb    et0
        ret

_scan_present:
        clr     et0
        mov     NEXT_WINDOW,dpl
        mov     NEXT_WINDOW+1,dph
        setb    et0
        ret

between_steps:
        mov     th0,#-PERIOD
        reti

_scan_interrupt:
        djnz    overflows,between_steps
        mov     overflows,#2
        push    acc
        push    psw
        push    dpl
        push    dph
        mov     a,step
        jnz     1$
        mov     WINDOW,NEXT_WINDOW
        mov     WINDOW+1,NEXT_WINDOW+1
        inc     SCANS
1$:     cjne    a,#LONG_STEPS,.+3
        jnc     2$
        dec     th0
2$:     rl      a
        add     a,WINDOW
        mov     dpl,a
        clr     a
        addc    a,WINDOW+1
        mov     dph,a
        clock_out
        inc     dptr
        clock_out
        mov     a,dpl
        add     a,#MARQUEE_WINDOW_BYTES/2-1
        mov     dpl,a
        jnc     3$
        inc     dph
3$:     clock_out
        inc     dptr
        clock_out

        inc     step
        mov     a,step
        cjne    a,#MARQUEE_STEPS,4$
        mov     step,#0
4$:     pop     dph
        pop     dpl
        pop     psw
        pop     acc
        reti
