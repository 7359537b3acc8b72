; The board's commands, which fill the RAM through the counters.

        cblock  CELL_VARIABLES
        cells_left_low, cells_left_high, run, red, green, blue
        endc

; FSR is at the payload, of `length` bytes. Returns the status.
run_command:
        if_equal command, VGA_BEGIN, begin_picture
        if_equal command, VGA_RUNS, take_runs
        if_equal command, VGA_PLANES, take_planes
        if_equal command, VGA_COMMIT, commit
        retlw   LINK_UNKNOWN_COMMAND

begin_picture:
        bcf     flags,HAS_PICTURE
        bsf     flags,IS_RECEIVING
        movlw   VGA_BLANK | VGA_CLEAR
        movwf   PORTD
        movlw   low VGA_CELLS
        movwf   cells_left_low
        movlw   high VGA_CELLS
        movwf   cells_left_high
        movlw   VGA_BLANK
        movwf   PORTD
        retlw   LINK_OK

commit:
        movf    cells_left_low,w
        iorwf   cells_left_high,w
        btfsc   flags,IS_RECEIVING
        btfss   STATUS,Z
        goto    give_up
        bsf     flags,HAS_PICTURE
        bcf     flags,IS_RECEIVING
        retlw   LINK_OK

give_up:
        bcf     flags,IS_RECEIVING
        retlw   LINK_BAD_REQUEST

; Takes W cells from those that are left, and gives up if there are fewer.
claim   macro
        local   enough
        subwf   cells_left_low,f
        btfsc   STATUS,C
        goto    enough
        if_equal cells_left_high, 0, give_up
        decf    cells_left_high,f
enough:
        endm

; W is the colour with VGA_BLANK and VGA_WRITE.
write_cell macro
        movwf   PORTD
        xorlw   VGA_WRITE
        movwf   PORTD
        xorlw   VGA_COUNT
        movwf   PORTD
        endm

take_runs:
        btfss   flags,IS_RECEIVING
        goto    give_up
next_run:
        if_equal length, 0, taken
        rlf     INDF,w
        movwf   run
        swapf   run,w
        andlw   0x0f
        btfsc   INDF,7
        iorlw   0x10
        addlw   1
        movwf   run
        claim
        movf    INDF,w
        andlw   VGA_WHITE
        iorlw   VGA_BLANK | VGA_WRITE
next_in_run:
        write_cell
        xorlw   VGA_WRITE | VGA_COUNT
        decfsz  run,f
        goto    next_in_run
        incf    FSR,f
        decf    length,f
        goto    next_run

take_plane macro plane
        movf    INDF,w
        movwf   plane
        incf    FSR,f
        decf    length,f
        endm

take_planes:
        btfss   flags,IS_RECEIVING
        goto    give_up
next_planes:
        if_equal length, 0, taken
        if_below length, 3, give_up
        movlw   8
        claim
        take_plane red
        take_plane green
        take_plane blue
bit = 7
        while bit >= 0
        movlw   VGA_BLANK | VGA_WRITE
        btfsc   red,bit
        iorlw   VGA_RED
        btfsc   green,bit
        iorlw   VGA_GREEN
        btfsc   blue,bit
        iorlw   VGA_BLUE
        write_cell
bit -= 1
        endw
        goto    next_planes

taken:
        retlw   LINK_OK
