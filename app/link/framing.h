/* The host's side of the link's frames: scrambling, escapes and the CRC. */
#pragma once

#include "base/base.h"
#include "common/link_protocol.h"

#define DW_MAX_REPLY 16384

/* As a frame ends with it, high byte first. */
uint16_t dw_frame_crc(const uint8_t *body, size_t size);

/* Appends the frame for a body, which is a header and then a payload. */
void dw_frame_encode(GByteArray *wire, const uint8_t *body, size_t size);

/* Start with {0}. */
typedef struct {
    bool in_frame;
    bool escaped;
    size_t size;
    uint8_t body[DW_MAX_REPLY + LINK_REPLY_HEADER + LINK_CRC_SIZE];
} DwFrameDecoder;

/* True when the byte ends a sound frame; `body` and `size` then hold it, without its CRC. */
bool dw_frame_decode(DwFrameDecoder *decoder, uint8_t byte);
