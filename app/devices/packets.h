/*
 * DDP, E1.31 and Art-Net, as pure functions from a picture's bytes to its datagrams. Each adds to
 * `out`. `frame` counts the pictures of a stream from 0, and gives the sequence numbers.
 */
#pragma once

#include "link/datagrams.h"

#define DW_ARTNET_MAX_UNIVERSE 32767
#define DW_SOURCE_ID_SIZE 16

typedef struct {
    int first;
    /* The slots in each. */
    int size;
    /* A sync packet follows each picture, and for E1.31 goes to the first universe. */
    bool syncs;
    /* The rest is for E1.31 only. */
    int priority;
    uint8_t source_id[DW_SOURCE_ID_SIZE];
    const char *source_name;
} DwUniverses;

int dw_universe_count(const DwUniverses *universes, size_t slots);

void dw_ddp_encode(DwDatagrams *out, const uint8_t *slots, size_t size, uint32_t frame);
void dw_e131_encode(DwDatagrams *out, const DwUniverses *universes, const uint8_t *slots,
                    size_t size, uint32_t frame);
/* Ends the stream. The slots are there for WLED, which shows them. It takes three frames' numbers.
 */
void dw_e131_encode_ending(DwDatagrams *out, const DwUniverses *universes, const uint8_t *slots,
                           size_t size, uint32_t frame);
void dw_artnet_encode(DwDatagrams *out, const DwUniverses *universes, const uint8_t *slots,
                      size_t size, uint32_t frame);
