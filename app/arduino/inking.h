/* From a picture's colours to what the firmware keeps for each dot: a place among its inks, or RGB.
 */
#pragma once

#include "arduino/arduino_protocol.h"
#include "signs/tone.h"

#define DW_ARDUINO_MOST_DOTS (8 * P10_PICTURE_BYTES)

/* Start with {0}. Colours keep their inks from one picture to the next, so that little changes. */
typedef struct {
    /* Set this to keep a picture somewhat dimmer than the supply needs, rather than change its inks
     * at every step. */
    bool holds_tone;

    /* Or ARDUINO_RGB; it counts once there has been a picture. */
    int planes;
    /* In the image's order. With RGB, the first byte to be sent is the highest of three. */
    uint32_t dots[DW_ARDUINO_MOST_DOTS];
    uint8_t inks[ARDUINO_INKS][3];
    /* A bit for each ink whose bytes matter to this picture. */
    unsigned used_inks;
    /* It had more colours than the board can hold. */
    bool is_reduced;

    bool has_picture;
    DwColour colours[ARDUINO_INKS];
    DwTone tone;
    /* The pictures in a row that fewer planes would have held. */
    int plain_pictures;
} DwInking;

/* The image has the sign's raster. */
void dw_inking_take(DwInking *inking, const DwSign *sign, const DwImage *image);
/* What the user should know of such a picture, or NULL. Nobody frees it. */
const char *dw_inking_remark(const DwInking *inking, const DwSign *sign);
