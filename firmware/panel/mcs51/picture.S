/* The picture moves of display.h. P2 and R0 serve as a second pointer. */
#include "panel/panel_protocol.h"

        .module picture
        .globl  _picture_copy, _picture_copy_PARM_2, main_page
        .globl  _picture_copy_run, _picture_copy_run_PARM_2, _picture_copy_run_PARM_3
        .globl  _picture_roll_column, _picture_roll_column_PARM_2
        .globl  _picture_roll_column_PARM_3, _picture_roll_column_PARM_4

        .area   OSEG (OVR,DATA)
_picture_copy_PARM_2:
_picture_copy_run_PARM_2:
_picture_roll_column_PARM_2:
from_slot:      .ds 1
_picture_roll_column_PARM_3:
column:         .ds 1
_picture_copy_run_PARM_3:
_picture_roll_column_PARM_4:
top:            .ds 1

        .area   CSEG (CODE)

/* Points DPH and P2 at the same half of both slots: the second half if carry is set. */
select_pages:
        mov     f0,c
        mov     a,dpl
        rlc     a
        mov     dph,a
        mov     c,f0
        mov     a,from_slot
        rlc     a
set_page:
        mov     main_page,a
        mov     p2,a
        ret

_picture_copy:
        clr     c
        lcall   select_pages
        lcall   copy_page
        mov     a,main_page
        inc     a
        lcall   set_page
        lcall   copy_page
restore_page:
        clr     a
        sjmp    set_page

copy_page:
        mov     r0,#0
        mov     dpl,#0
1$:     .rept   8
        movx    a,@r0
        movx    @dptr,a
        inc     r0
        inc     dpl
        .endm
        cjne    r0,#0,1$
        inc     dph
        ret

_picture_copy_run:
        mov     r0,_picture_copy_run_PARM_2
        mov     a,_picture_copy_run_PARM_2+1
        lcall   set_page
1$:     movx    a,@r0
        movx    @dptr,a
        inc     dptr
        inc     r0
        cjne    r0,#0,2$
        inc     main_page
        mov     p2,main_page
2$:     djnz    _picture_copy_run_PARM_3,1$
        sjmp    restore_page

_picture_roll_column:
        mov     a,column
        mov     c,acc.4
        lcall   select_pages
        mov     a,column
        swap    a
        anl     a,#0xf0
        mov     r2,a                    /* the column's first byte, in both slots */
        mov     a,top
        clr     c
        rrc     a
        mov     r3,a
        orl     a,r2
        mov     r0,a                    /* reading starts at the byte with row "top" */
        mov     dpl,r2
        mov     r1,#column              /* free now: it carries a nibble from byte to byte */
        jc      odd

        mov     a,#PANEL_COLUMN_BYTES
        subb    a,r3
        lcall   copy_bytes
        mov     a,r3
        jz      rolled
        mov     0,r2
        lcall   copy_bytes
rolled: ljmp    restore_page

odd:    movx    a,@r0
        mov     @r1,a
        inc     r0
        mov     a,#PANEL_COLUMN_BYTES   /* the carry takes off the byte just read */
        subb    a,r3
        jz      1$
        lcall   shift_bytes
1$:     mov     0,r2
        mov     a,r3
        inc     a
        lcall   shift_bytes
        sjmp    rolled

copy_bytes:
        mov     r4,a
1$:     movx    a,@r0
        movx    @dptr,a
        inc     r0
        inc     dpl
        djnz    r4,1$
        ret

shift_bytes:
        mov     r4,a
1$:     movx    a,@r0
        xchd    a,@r1
        swap    a
        movx    @dptr,a
        inc     r0
        inc     dpl
        djnz    r4,1$
        ret
