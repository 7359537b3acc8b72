/* reader.h. A byte leaves every 160 cycles, and coding a byte's samples takes about as long. */
#include "camera/camera_protocol.h"

#define ADDRESS _reader_state
#define SAMPLES _reader_state+2
#define STRIDE _reader_state+3
#define STEP _reader_state+4
#define LEVEL _reader_state+5
#define BITS _reader_state+6
/* LinkState starts with a pointer, which has one byte here. */
#define CRC_HIGH _link_state+3
#define CRC_LOW _link_state+4
#define CRC_SCRATCH r0

/* Registers while a row is coded. Adding BEYOND to a distance carries if it is over half a step. */
#define LAST r2
#define BEYOND r3
#define DISTANCE r4
#define PENDING r6
#define LEFT r7

        .module reader
        .globl  _reader_pass_picture, _reader_pass_dark, _reader_put, _reader_code_row
        .globl  _reader_state, _link_state, uart_sending
        .area   CSEG (CODE)

_reader_pass_picture:
        mov     dpl,ADDRESS
        mov     dph,ADDRESS+1
        mov     r7,#CAMERA_LONGEST_RUN
1$:     movx    a,@dptr
        add     a,#-CAMERA_BLACK
        jnc     passed
        inc     dptr
        djnz    r7,1$
        sjmp    passed

_reader_pass_dark:
        mov     dpl,ADDRESS
        mov     dph,ADDRESS+1
        mov     r7,#CAMERA_LONGEST_RUN
1$:     movx    a,@dptr
        add     a,#-CAMERA_BLACK
        jc      passed
        inc     dptr
        djnz    r7,1$
passed: mov     ADDRESS,dpl
        mov     ADDRESS+1,dph
        mov     a,r7
        cpl     a
        mov     dpl,a
        ret

_reader_put:
        mov     a,dpl
        sjmp    _put_byte

/* The same for A. It leaves no bits pending. */
_put_byte:
        mov     PENDING,a
#include "common/mcs51/crc_add.S"
        mov     a,#LINK_SCRAMBLE
        xrl     a,PENDING
        mov     PENDING,#1
        cjne    a,#LINK_FIRST_PLAIN,.+3
        jnc     _put_wire
        mov     r0,a
        mov     a,#LINK_ESCAPE
        lcall   _put_wire
        mov     a,#LINK_ESCAPE_FLIP
        xrl     a,r0
        sjmp    _put_wire

_put_wire:
        mov     r5,uart_sending
        cjne    r5,#0,_put_wire
        inc     uart_sending
        mov     sbuf,a
        ret

_reader_code_row:
        mov     dpl,ADDRESS
        mov     dph,ADDRESS+1
        mov     LEFT,SAMPLES
        mov     LAST,LEVEL
        mov     PENDING,BITS
        mov     a,STEP
        clr     c
        rrc     a
        cpl     a
        mov     BEYOND,a

next_sample:
        movx    a,@dptr
        clr     c
        subb    a,LAST
        jc      below
        add     a,BEYOND
        jc      rises
same:   mov     a,PENDING
        add     a,PENDING
        mov     PENDING,a
        jnc     advance
        lcall   _put_byte
advance:
        mov     a,dpl
        add     a,STRIDE
        mov     dpl,a
        jc      next_page
        djnz    LEFT,next_sample
        sjmp    row_done
next_page:
        inc     dph
        djnz    LEFT,next_sample
row_done:
        mov     LEVEL,LAST
        mov     BITS,PENDING
        ret

/* DISTANCE is what is left beyond half a step, less one. */
below:  cpl     a
        inc     a
        add     a,BEYOND
        jnc     same
        mov     DISTANCE,a
        mov     a,PENDING               /* a one, from the carry */
        rlc     a
        mov     PENDING,a
        jnc     3$
        lcall   _put_byte
3$:     setb    c
1$:     mov     a,PENDING
        rlc     a
        mov     PENDING,a
        jnc     2$
        lcall   _put_byte
        clr     c
2$:     mov     a,LAST
        subb    a,STEP
        mov     LAST,a
        mov     a,DISTANCE
        subb    a,STEP
        jc      same
        mov     DISTANCE,a
        setb    c
        sjmp    1$

rises:  mov     DISTANCE,a
        mov     a,PENDING               /* a one, from the carry */
        rlc     a
        mov     PENDING,a
        jnc     3$
        lcall   _put_byte
3$:     clr     c
1$:     mov     a,PENDING
        rlc     a
        mov     PENDING,a
        jnc     2$
        lcall   _put_byte
2$:     mov     a,LAST
        add     a,STEP
        mov     LAST,a
        mov     a,DISTANCE
        subb    a,STEP
        jc      same
        mov     DISTANCE,a
        setb    c
        sjmp    1$
