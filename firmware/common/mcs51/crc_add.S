/* LINK_CRC_ADD for the byte in A, to be included in place. It uses CRC_SCRATCH, a register. */
        xrl     a,CRC_HIGH
        mov     CRC_HIGH,a
        swap    a
        anl     a,#0x0f
        xrl     a,CRC_HIGH
        mov     CRC_SCRATCH,a           /* "mixed" */
        swap    a
        mov     CRC_HIGH,a
        anl     a,#0xf0
        xrl     CRC_LOW,a
        mov     a,CRC_HIGH
        rl      a
        mov     CRC_HIGH,a              /* mixed, rotated left by 5 */
        anl     a,#0x1f
        xrl     a,CRC_LOW
        xch     a,CRC_HIGH
        anl     a,#0xe0
        xrl     a,CRC_SCRATCH
        mov     CRC_LOW,a
