/* The virtual VGA board. Its firmware is assembly, so this is a model, which tests hold to the hex
 * file. */
#pragma once

#include "common/link.h"
#include "vga/vga_protocol.h"

typedef struct {
    LinkState link;
    uint8_t payload[VGA_PAYLOAD_BYTES];
    uint8_t cells[VGA_CELLS];
    int written;
    bool is_receiving;
    /* If not, the screen is blank. */
    bool has_picture;
} DwVirtualVga;
