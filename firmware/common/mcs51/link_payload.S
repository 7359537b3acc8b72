/*
 * link_take_payload(): the payload branch of link_feed(), for a payload in external RAM.
 * At 57,600 baud a scanning board has about 50 cycles for a byte; this takes 40.
 * It stops before any byte that is not plain or an escape, and leaves that one to link_feed().
 */
#include "common/link_protocol.h"
#include "common/mcs51/uart_ring.h"

#define NEXT _link_state
#define ROOM _link_state+2
#define CRC_HIGH _link_state+4
#define CRC_LOW _link_state+5
#define CRC_SCRATCH r2
#define MASK _link_state+6
/* The most bytes in one call, so that the main loop still sees its ticks. */
#define BATCH 64

        .module link_payload
        .globl  _link_take_payload, _link_state, uart_head, uart_tail
        .area   CSEG (CODE)

_link_take_payload:
        mov     r7,#BATCH
        mov     a,ROOM+1
        jnz     1$
        mov     a,ROOM
        jz      full
        cjne    a,#BATCH,.+3
        jnc     1$
        mov     r7,a
1$:     mov     4,r7                    /* r4 counts down from r7 */
        mov     dpl,NEXT
        mov     dph,NEXT+1
        mov     r0,uart_tail
        mov     r6,MASK

next_byte:
        mov     a,r0
        cjne    a,uart_head,waiting
done:   mov     uart_tail,r0
        mov     MASK,r6
        mov     NEXT,dpl
        mov     NEXT+1,dph
        mov     a,r7
        clr     c
        subb    a,r4
        xch     a,ROOM
        subb    a,ROOM
        mov     ROOM,a
        jnc     full
        dec     ROOM+1
full:   ret

special:
        cjne    @r0,#LINK_ESCAPE,done
        mov     r6,#LINK_SCRAMBLE^LINK_ESCAPE_FLIP
        dec     r0
        orl     0,#UART_RING
        sjmp    next_byte

waiting:
        cjne    @r0,#LINK_FIRST_PLAIN,.+3
        jc      special
        mov     a,@r0
        dec     r0
        orl     0,#UART_RING
        xrl     a,r6
        mov     r6,#LINK_SCRAMBLE
        movx    @dptr,a
        inc     dptr

#include "common/mcs51/crc_add.S"

        djnz    r4,next_byte
        sjmp    done
