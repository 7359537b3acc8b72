/* Runs during the build, and prints the protocol's constants for gpasm. */
#include "vga/vga_protocol.h"

#include <stdio.h>

#define PRINT(name) printf("%s equ 0x%x\n", #name, name)

int main(void)
{
    static const int greeting[LINK_GREETING_SIZE] = {VGA_GREETING};

    PRINT(LINK_START);
    PRINT(LINK_END);
    PRINT(LINK_ESCAPE);
    PRINT(LINK_FIRST_PLAIN);
    PRINT(LINK_SCRAMBLE);
    PRINT(LINK_ESCAPE_FLIP);
    PRINT(LINK_CRC_SEED);
    PRINT(LINK_CRC_SIZE);
    PRINT(LINK_CRC_RESIDUE_HIGH);
    PRINT(LINK_CRC_RESIDUE_LOW);
    PRINT(LINK_REQUEST_HEADER);
    PRINT(LINK_STALL_MS);
    PRINT(LINK_LAPSE_MS);
    PRINT(LINK_HELLO);
    PRINT(LINK_OPEN);
    PRINT(LINK_PING);
    PRINT(LINK_CLOSE);
    PRINT(LINK_OK);
    PRINT(LINK_NO_SESSION);
    PRINT(LINK_UNKNOWN_COMMAND);
    PRINT(LINK_BAD_REQUEST);
    PRINT(LINK_RATE_INITIAL);
    PRINT(LINK_RATE_COUNT);
    PRINT(LINK_GREETING_SIZE);
    PRINT(VGA_COLUMNS);
    PRINT(VGA_ROWS);
    PRINT(VGA_CELLS);
    PRINT(VGA_LINE_CYCLES);
    PRINT(VGA_SYNC_CYCLES);
    PRINT(VGA_BACK_PORCH_CYCLES);
    PRINT(VGA_SYNC_LINES);
    PRINT(VGA_BACK_PORCH_LINES);
    PRINT(VGA_FRONT_PORCH_LINES);
    PRINT(VGA_WRITE);
    PRINT(VGA_COUNT);
    PRINT(VGA_CLEAR);
    PRINT(VGA_BLANK);
    PRINT(VGA_WHITE);
    PRINT(VGA_PAYLOAD_BYTES);
    PRINT(VGA_BEGIN);
    PRINT(VGA_RUNS);
    PRINT(VGA_PLANES);
    PRINT(VGA_COMMIT);
    puts("GREETING_TABLE macro");
    for (int i = 0; i < LINK_GREETING_SIZE; i++)
        printf(" retlw 0x%x\n", greeting[i]);
    puts(" endm");
    return 0;
}
