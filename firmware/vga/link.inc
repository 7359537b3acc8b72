; The board's side of the link, as common/link.c states it.

        cblock  LINK_VARIABLES
        sequence, command, argument
        received, crc_high, crc_low, mixed, mask, byte, index
        session_frames, quiet_frames, last_sequence, last_status, length, status
        endc
; In bank 2, and reached through FSR.
PAYLOAD         equ     0x110
NOT_IN_FRAME    equ     0xff

link_init:
        clrf    session_frames
        movlw   NOT_IN_FRAME
        movwf   received
        bsf     STATUS,IRP
        movlw   1 << SPEN | 1 << CREN
        movwf   RCSTA
        banksel TXSTA
        movlw   1 << TXEN | 1 << BRGH
        movwf   TXSTA
        banksel PORTD
        movlw   LINK_RATE_INITIAL

; First lets the last byte leave.
set_rate:
        call    rate_divisor
await_txreg:
        btfss   PIR1,TXIF
        goto    await_txreg
        banksel TXSTA
await_shifter:
        btfss   TXSTA,TRMT
        goto    await_shifter
        movwf   SPBRG
        banksel PORTD
        return

; Sets C if it has taken a byte, into `byte`.
take_byte:
        btfsc   RCSTA,OERR
        bcf     RCSTA,CREN
        bsf     RCSTA,CREN
        bcf     STATUS,C
        btfss   PIR1,RCIF
        return
        movf    RCREG,w
        movwf   byte
        bsf     STATUS,C
        return

; Sets Z if a frame starts. Other bytes do not disturb the picture.
link_hears_start:
        clrf    byte
        call    take_byte
        movf    byte,w
        xorlw   LINK_START
        return

; From a frame's start, until there is neither a frame nor a session.
link_talk:
        call    feed
talk_on:
        btfsc   flags,FRAME_PASSED
        call    pass_frame
        call    take_byte
        btfsc   STATUS,C
        goto    link_talk
        incf    received,w
        iorwf   session_frames,w
        btfss   STATUS,Z
        goto    talk_on
        return

pass_frame:
        bcf     flags,FRAME_PASSED
        movlw   NOT_IN_FRAME
        decf    quiet_frames,f
        btfsc   STATUS,Z
        movwf   received
        movf    session_frames,f
        btfss   STATUS,Z
        decfsz  session_frames,f
        return
end_session:
        clrf    session_frames
        movlw   LINK_RATE_INITIAL
        goto    set_rate

seed_crc:
        movlw   LINK_CRC_SEED
        movwf   crc_high
        movwf   crc_low
        return

; LINK_CRC_ADD, for `byte`.
add_to_crc:
        movf    byte,w
        xorwf   crc_high,w
        movwf   mixed
        swapf   mixed,w
        andlw   0x0f
        xorwf   mixed,f
        swapf   mixed,w
        andlw   0xf0
        xorwf   crc_low,w
        movwf   crc_high
        swapf   mixed,w
        movwf   crc_low
        rlf     crc_low,w
        rlf     crc_low,f               ; mixed, rotated left by 5
        movf    crc_low,w
        andlw   0x1f
        xorwf   crc_high,f
        movlw   0xe0
        andwf   crc_low,f
        movf    mixed,w
        xorwf   crc_low,f
        return

; Jumps if the variable holds the value.
if_equal macro  variable, value, target
        movf    variable,w
        xorlw   value
        btfsc   STATUS,Z
        goto    target
        endm

; Jumps if the variable holds less.
if_below macro  variable, value, target
        movlw   value
        subwf   variable,w
        btfss   STATUS,C
        goto    target
        endm

feed:
        movlw   LINK_STALL_MS * 1000 / FRAME_US + 1
        movwf   quiet_frames
        if_equal byte, LINK_START, frame_starts
        incf    received,w
        btfsc   STATUS,Z
        return
        if_equal byte, LINK_END, frame_ends
        if_equal byte, LINK_ESCAPE, escape_comes
        if_below byte, LINK_FIRST_PLAIN, drop_frame
        if_equal received, LINK_REQUEST_HEADER + VGA_PAYLOAD_BYTES + LINK_CRC_SIZE, drop_frame
        movf    mask,w
        xorwf   byte,f
        call    store_byte
        incf    received,f
        call    add_to_crc
        goto    plain_comes

frame_starts:
        clrf    received
        call    seed_crc
plain_comes:
        movlw   LINK_SCRAMBLE
        movwf   mask
        return
escape_comes:
        movlw   LINK_SCRAMBLE ^ LINK_ESCAPE_FLIP
        movwf   mask
        return
drop_frame:
        movlw   NOT_IN_FRAME
        movwf   received
        return

store_byte:
        if_below received, LINK_REQUEST_HEADER, store_header
        ; A full payload leaves no room for the CRC.
        addlw   (PAYLOAD & 0xff)
        movwf   FSR
        if_below received, LINK_REQUEST_HEADER + VGA_PAYLOAD_BYTES, store_there
        return
store_header:
        movf    received,w
        addlw   sequence
        movwf   FSR
        bcf     STATUS,IRP
store_there:
        movf    byte,w
        movwf   INDF
        bsf     STATUS,IRP
        return

frame_ends:
        if_below received, LINK_REQUEST_HEADER + LINK_CRC_SIZE, drop_frame
        movwf   length
        call    drop_frame
        movf    crc_high,w
        xorlw   LINK_CRC_RESIDUE_HIGH
        btfss   STATUS,Z
        return
        movf    crc_low,w
        xorlw   LINK_CRC_RESIDUE_LOW
        btfss   STATUS,Z
        return

        movlw   PAYLOAD & 0xff
        movwf   FSR
        movf    session_frames,f
        btfss   STATUS,Z
        call    renew_session
        btfsc   command,7               ; a reply, echoed by the line
        return
        if_equal command, LINK_HELLO, greet
        if_equal command, LINK_OPEN, open
        if_equal session_frames, 0, refuse_without_session
        if_equal command, LINK_PING, echo
        if_equal command, LINK_CLOSE, close
        movf    sequence,w
        xorwf   last_sequence,w
        btfsc   STATUS,Z
        goto    reply_as_before
        call    run_command
finish:
        movwf   last_status
        movf    sequence,w
        movwf   last_sequence
reply_as_before:
        movf    last_status,w
reply:
        call    reply_begin
reply_end:
        comf    crc_low,w
        movwf   status
        comf    crc_high,w
        call    reply_put
        movf    status,w
        call    reply_put
        movlw   LINK_END
put_wire:
        btfss   PIR1,TXIF
        goto    put_wire
        movwf   TXREG
        nop                             ; TXIF falls a cycle late
        return

reply_begin:
        movwf   status
        call    seed_crc
        movlw   LINK_START
        call    put_wire
        movf    sequence,w
        call    reply_put
        movf    status,w
reply_put:
        movwf   byte
        call    add_to_crc
        movlw   LINK_SCRAMBLE
        xorwf   byte,f
        if_below byte, LINK_FIRST_PLAIN, put_escaped
        movf    byte,w
        goto    put_wire
put_escaped:
        movlw   LINK_ESCAPE
        call    put_wire
        movf    byte,w
        xorlw   LINK_ESCAPE_FLIP
        goto    put_wire

renew_session:
        movlw   LINK_LAPSE_MS * 1000 / FRAME_US
        movwf   session_frames
        return

greet:
        movlw   LINK_OK
        call    reply_begin
        clrf    index
greet_on:
        if_equal index, LINK_GREETING_SIZE, reply_end
        movf    index,w
        call    greeting_byte
        call    reply_put
        incf    index,f
        goto    greet_on

open:
        if_below argument, LINK_RATE_INITIAL, refuse_rate
        if_below argument, LINK_RATE_500000, open_at_rate
refuse_rate:
        movlw   LINK_BAD_REQUEST
        goto    reply
open_at_rate:
        movlw   LINK_OK
        call    finish
        call    renew_session
        movf    argument,w
        goto    set_rate

refuse_without_session:
        movlw   LINK_NO_SESSION
        goto    reply

echo:
        movf    sequence,w
        movwf   last_sequence
        movlw   LINK_OK
        call    reply_begin
echo_on:
        if_equal length, 0, reply_end
        movf    INDF,w
        call    reply_put
        incf    FSR,f
        decf    length,f
        goto    echo_on

close:
        movlw   LINK_OK
        call    reply
        goto    end_session
