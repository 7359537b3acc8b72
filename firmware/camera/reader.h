/* The loops that visit every sample. reader.c states them, and mcs51/reader.S does the same faster.
 */
#pragma once

#include "camera/camera_protocol.h"
#include "common/target.h"

/* mcs51/reader.S relies on this order. */
typedef struct {
    uint16_t address;
    /* 0 stands for 256. */
    uint8_t samples;
    uint8_t stride;
    uint8_t step;
    /* The last sample, as the host will decode it. */
    uint8_t level;
    /* Bits that do not fill a byte yet, below a leading 1. */
    uint8_t bits;
} ReaderState;

extern STATE_VARIABLE(FAST_RAM, ReaderState, reader_state);
#define READER STATE(reader_state)
#define READER_NO_BITS 1

#ifdef __SDCC_mcs51
#define SAMPLE_AT(address) (*(FAR_RAM uint8_t *)(address))
#else
extern _Thread_local const uint8_t *camera_ram;
#define SAMPLE_AT(address) (camera_ram[address])
#endif

/* Each passes at most CAMERA_LONGEST_RUN samples of its kind, and counts them. */
uint8_t reader_pass_picture(void);
uint8_t reader_pass_dark(void);
/* As link_reply_put(). */
void reader_put(uint8_t byte);
/* Adds a row's code to the reply. */
void reader_code_row(void);
