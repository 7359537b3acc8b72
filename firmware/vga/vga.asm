; The VGA board: a PIC16F877 at 20 MHz. This file has the start-up, the sync and the picture.
;
; Both syncs come from the PWM units, which take a new duty only as a line begins, so no code can
; make them jitter. The firmware either shows the picture, with interrupts off, or talks to the
; host with the picture blanked, while an interrupt counts the lines.

        processor 16f877
        radix   dec
        errorlevel -302
        include <p16f877.inc>
        include "constants.inc"
        __config _HS_OSC & _WDT_OFF & _PWRTE_ON & _BODEN_ON & _LVP_OFF & _CP_OFF & _CPD_OFF

FRAME_US        equ     16695

; Bits of `part`, which says what the next line is. The picture has two, since a byte counts lines.
IN_SYNC         equ     0
IN_BACK_PORCH   equ     1
IN_UPPER_HALF   equ     2
IN_LOWER_HALF   equ     3
IN_FRONT_PORCH  equ     4

; Bits of `flags`.
FRAME_PASSED    equ     0
HAS_PICTURE     equ     1
IS_RECEIVING    equ     2
; The counters were cleared at this frame's start, so they are in step.
IS_IN_STEP      equ     3

        cblock  0x20
        part, lines_left, flags, picture_pins
        endc
LINK_VARIABLES  equ     0x28
CELL_VARIABLES  equ     0x40
; Seen from every bank.
        cblock  0x70
        saved_w, saved_status
        endc

        org     0
        goto    start

        org     4
        movwf   saved_w
        swapf   STATUS,w
        clrf    STATUS
        movwf   saved_status
        call    count_line
        swapf   saved_status,w
        movwf   STATUS
        swapf   saved_w,f
        swapf   saved_w,w
        retfie

greeting_byte:
        addwf   PCL,f
        GREETING_TABLE

; SPBRG by LINK_RATE_ value.
rate_divisor:
        addwf   PCL,f
        dt      0, 129, 64, 21, 10

; Timer 2 is 0 as the sync pulse ends. Jumping that far into the NOPs makes up for whatever came
; before, so what follows is on time to the cycle.
finish_line:
        movf    TMR2,w
        addwf   PCL,f
        fill    (nop), VGA_BACK_PORCH_CYCLES + VGA_COLUMNS - 4
        movlw   VGA_BLANK
        movwf   PORTD
        if $ > 0xff
        error "computed jumps must stay in the first page"
        endif
        fill    (nop), VGA_LINE_CYCLES - VGA_COLUMNS - 2
        movf    picture_pins,w
        movwf   PORTD

show_line:
        call    count_line
        call    choose_pins
        call    link_hears_start
        btfss   STATUS,Z
        goto    finish_line

        movlw   VGA_BLANK
        movwf   PORTD
        bsf     INTCON,GIE
        call    link_talk

show_picture:
        bcf     flags,IS_IN_STEP
        bcf     flags,IS_RECEIVING
interrupts_off:
        bcf     INTCON,GIE
        btfsc   INTCON,GIE
        goto    interrupts_off
await_line:
        btfss   PIR1,TMR2IF
        goto    await_line
        goto    show_line

choose_pins:
        movlw   VGA_BLANK
        btfsc   part,IN_SYNC
        goto    clear_counters
        btfss   flags,IS_IN_STEP
        goto    pins_chosen
        btfss   part,IN_UPPER_HALF
        btfsc   part,IN_LOWER_HALF
        movlw   0
        goto    pins_chosen
clear_counters:
        movlw   VGA_BLANK | VGA_CLEAR
        btfsc   flags,HAS_PICTURE
        bsf     flags,IS_IN_STEP
pins_chosen:
        movwf   picture_pins
        return

count_line:
        bcf     PIR1,TMR2IF
        decfsz  lines_left,f
        return
        btfsc   part,IN_FRONT_PORCH
        goto    begin_frame
        movlw   0xff
        movwf   CCPR2L
        bcf     STATUS,C
        rlf     part,f
        movlw   VGA_ROWS / 2
        btfsc   part,IN_BACK_PORCH
        movlw   VGA_BACK_PORCH_LINES
        btfsc   part,IN_FRONT_PORCH
        movlw   VGA_FRONT_PORCH_LINES
        movwf   lines_left
        return
begin_frame:
        clrf    CCPR2L
        movlw   1 << IN_SYNC
        movwf   part
        movlw   VGA_SYNC_LINES
        movwf   lines_left
        bsf     flags,FRAME_PASSED
        return

start:
        clrf    PCLATH
        clrf    flags
        movlw   VGA_BLANK
        movwf   PORTD
        banksel TRISD
        clrf    TRISD
        movlw   ~(1 << 2 | 1 << 1) & 0xff
        movwf   TRISC
        movlw   VGA_LINE_CYCLES - 1
        movwf   PR2
        movlw   1 << TMR2IE
        movwf   PIE1
        banksel PORTD
        call    begin_frame
        movlw   VGA_LINE_CYCLES - VGA_SYNC_CYCLES
        movwf   CCPR1L
        movlw   1 << CCP1M3 | 1 << CCP1M2
        movwf   CCP1CON
        movwf   CCP2CON
        call    link_init
        bsf     INTCON,PEIE
        bsf     T2CON,TMR2ON
        goto    show_picture

        include "link.inc"
        include "cells.inc"
        end
