/* From colours to the bytes of a sign that is driven raw: gamma, brightness, the supply's limit,
 * wiring. */
#pragma once

#include "signs/sign.h"

/* An RGB LED draws this for each channel at 255, and this when it is dark. */
#define DW_CHANNEL_MA 20.0
#define DW_DARK_LED_MA 1.0

typedef struct {
    /* The byte for each value of a channel. */
    uint8_t bytes[256];
    /* What the picture would draw but for the supply's limit. */
    double wanted_ma;
    bool is_limited;
} DwTone;

DwTone dw_tone_of(const DwSign *sign, const DwImage *image);
/* Fills `bytes` with three for each LED, in the chain's order. The tiles must divide the image. */
DwTone dw_sign_encode(const DwSign *sign, const DwImage *image, uint8_t *bytes);
/* The reverse, with gamma undone but not brightness, as a new image of the sign's size. */
DwImage *dw_sign_decode(const DwSign *sign, const uint8_t *bytes);
/* The image, of the sign's raster, as a screen must show it to look like the sign. */
DwImage *dw_sign_appearance(const DwSign *sign, DwImage *image);
/* What to tell the user of a picture that is limited. Nobody frees it. */
const char *dw_tone_describe_limit(const DwSign *sign, size_t leds);
