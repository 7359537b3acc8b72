/* Writes the codes that take an Arduino's picture from each image to the next. */
#pragma once

#include "arduino/inking.h"

#define DW_NO_SLIDE (-1)

/* One picture's codes. */
typedef struct {
    size_t size;
    /* Even short runs add little to a picture's own bytes. */
    uint8_t bytes[2 * WS2812_PICTURE_BYTES];
    /* Whether a code starts at that byte. */
    bool starts[2 * WS2812_PICTURE_BYTES];
    /* If they are one slide and no more, its way; otherwise DW_NO_SLIDE. */
    int only_slide;
} DwCodes;

/* All zeros is a coder that knows nothing of the board's picture. */
typedef struct {
    DwInking inking;
    bool knows_picture;
    int planes;
    /* A line after another. */
    uint32_t dots[DW_ARDUINO_MOST_DOTS];
    uint8_t inks[ARDUINO_INKS][3];
    unsigned known_inks;
    /* The last picture's slide, which is tried first. */
    int way;
} DwCoder;

/* The image has the sign's raster. No code gets more than `longest` bytes, which is at least 4. */
void dw_coder_run(DwCoder *coder, const DwSign *sign, const ArduinoSettings *settings,
                  const DwImage *image, size_t longest, DwCodes *codes);
