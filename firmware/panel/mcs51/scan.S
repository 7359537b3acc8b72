/*
 * The scan: timer 0 lights a column every 576 cycles, which makes 100 scans a second.
 * Only this interrupt writes P1, and it always ends the last column first. No serial input and
 * no fault in the main loop can leave a column burning.
 */
#include "panel/board.h"
#include "panel/panel_protocol.h"

#define NEXT_SLOT _display_state
#define NEXT_LEFT _display_state+1
#define SLOT _display_state+2
#define LEFT _display_state+3
#define SCANS _display_state+4
/* In mode 0, TH0 counts in steps of 32 cycles: 18 steps. */
#define RELOAD 0xEE

        .module scan
        .globl  _scan_interrupt, _scan_init, _display_present, _display_present_PARM_2
        .globl  _display_state, main_page

        .area   DSEG (DATA)
column:         .ds 1
/* P2 as the main loop wants it. Reading P2 would give the address bus, not the latch. */
main_page:      .ds 1
_display_present_PARM_2: .ds 1
/* Both halves of the coming column, fetched while the last one is still lit. */
left_half:      .ds PANEL_COLUMN_BYTES
right_half:     .ds PANEL_COLUMN_BYTES

        .area   CSEG (CODE)

        .macro  fetch half, row
        movx    a,@r0
        mov     half+row,a
        inc     r0
        .endm

        .macro  fetch_half half
        .irp    row,0,1,2,3,4,5,6,7,8,9,10,11,12,13,14
        fetch   half,row
        .endm
        movx    a,@r0
        mov     half+15,a
        .endm

        .macro  put_rows half, row
        mov     a,half+row
        movx    @r0,a
        mov     a,half+row+8
        movx    @r1,a
        .endm

        .macro  latch pair
        mov     a,#pair
        movx    @dptr,a
        .endm

_scan_init:
        mov     p1,#BOARD_SELECT_NONE
        mov     p2,#0
        mov     r0,#0                   /* the 8255 leaves reset later than the 8031 */
1$:     djnz    r0,1$
2$:     djnz    r0,2$
        mov     dptr,#BOARD_CONTROL
        mov     a,#BOARD_ALL_OUTPUTS
        movx    @dptr,a
        mov     dptr,#BOARD_PORT_C
        latch   BOARD_SELECT_NONE
        mov     th0,#RELOAD
        setb    tr0
        setb    et0
        ret

_display_present:
        clr     et0
        mov     NEXT_SLOT,dpl
        mov     NEXT_LEFT,_display_present_PARM_2
        setb    et0
        ret

dark:   mov     p1,#BOARD_SELECT_NONE
        ljmp    advance

_scan_interrupt:
        orl     th0,#RELOAD             /* keeps the count so far, so latency does not add up */
        push    acc
        mov     a,column
        jnz     1$
        mov     SLOT,NEXT_SLOT
        mov     LEFT,NEXT_LEFT
        inc     SCANS
1$:     mov     a,SLOT
        jz      dark
        push    psw
        push    dpl
        push    dph
        push    0
        push    1

        mov     a,column                /* the picture's column: bit 4 picks the slot's page */
        add     a,LEFT
        mov     c,acc.4
        swap    a
        anl     a,#0xf0
        mov     r0,a
        mov     r1,a
        mov     a,SLOT
        rlc     a
        mov     p2,a
        fetch_half left_half
        xrl     p2,#1                   /* read-modify-write does use the latch */
        mov     0,r1
        fetch_half right_half

        mov     p2,#>BOARD_PORT_A
        mov     r0,#<BOARD_PORT_A
        mov     r1,#<BOARD_PORT_B
        mov     dptr,#BOARD_PORT_C
        put_rows left_half,0            /* harmless while no latch is selected */
        clr     a
        mov     p1,#BOARD_SELECT_NONE
        movx    @dptr,a
        put_rows right_half,0
        latch   1
        .irp    row,1,2,3,4,5,6,7
        put_rows left_half,row
        latch   2*row
        put_rows right_half,row
        latch   2*row+1
        .endm
        mov     p1,column
        latch   BOARD_SELECT_NONE

        mov     p2,main_page
        pop     1
        pop     0
        pop     dph
        pop     dpl
        pop     psw
advance:
        inc     column
        anl     column,#BOARD_COLUMNS-1
        pop     acc
        reti
