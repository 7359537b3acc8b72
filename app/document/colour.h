/* A dot's colour, the three colour modes, and the panel's 16 levels as a palette of colours. */
#pragma once

#include "base/base.h"

/* 0xFFRRGGBB, or DW_CLEAR. Both clear and black are dark, but only black covers a layer below. */
typedef uint32_t DwColour;

#define DW_CLEAR ((DwColour)0)
#define DW_BLACK ((DwColour)0xFF000000)
#define DW_RGB(red, green, blue)                                                                   \
    (DW_BLACK | (DwColour)(red) << 16 | (DwColour)(green) << 8 | (DwColour)(blue))
#define DW_RED(colour) ((int)((colour) >> 16 & 255))
#define DW_GREEN(colour) ((int)((colour) >> 8 & 255))
#define DW_BLUE(colour) ((int)((colour)&255))
/* The top level, which is also every lit dot where there is one colour. */
#define DW_AMBER DW_RGB(255, 255, 0)

typedef enum {
    DW_COLOURS_RED_GREEN,
    DW_COLOURS_MONO,
    DW_COLOURS_RGB,
} DwColourMode;

/* As files spell them; ends with NULL. */
extern const char *const dw_colour_mode_names[];

#define DW_LEVELS 16
#define DW_LEVEL_MAX 15
/* One step of red or green, in an 8-bit channel. */
#define DW_CHANNEL_STEP 85
#define DW_LEVEL_RED(level) ((level) >> 2)
#define DW_LEVEL_GREEN(level) ((level)&3)
#define DW_LEVEL(red, green) ((red) << 2 | (green))

static inline bool dw_colour_is_lit(DwColour colour)
{
    return (colour & ~DW_BLACK) != 0;
}

/* Level 0 is clear. */
static inline DwColour dw_level_colour(int level)
{
    return level == 0 ? DW_CLEAR
                      : DW_RGB(DW_LEVEL_RED(level) * DW_CHANNEL_STEP,
                               DW_LEVEL_GREEN(level) * DW_CHANNEL_STEP, 0);
}

static inline int dw_nearest_level(DwColour colour)
{
    return DW_LEVEL((DW_RED(colour) + DW_CHANNEL_STEP / 2) / DW_CHANNEL_STEP,
                    (DW_GREEN(colour) + DW_CHANNEL_STEP / 2) / DW_CHANNEL_STEP);
}

/* What becomes of a colour in this mode: itself, the nearest level, or just lit or not. */
static inline DwColour dw_colour_in(DwColourMode mode, DwColour colour)
{
    if (mode == DW_COLOURS_RGB)
        return colour;
    if (mode == DW_COLOURS_MONO)
        return dw_colour_is_lit(colour) ? DW_AMBER : DW_CLEAR;
    return dw_level_colour(dw_nearest_level(colour));
}

bool dw_colour_is_level(DwColour colour);
/* A `share` of the way from one colour to another; both count as opaque. */
DwColour dw_colour_blend(DwColour from, DwColour to, double share);
/*
 * The pure hue at this share of a turn from red, which may be any number. With red and green alone
 * the turn goes through amber to green and back, and with one colour it stays lit.
 */
DwColour dw_colour_wheel(DwColourMode mode, double turn);
/* Translated, to follow "in": "full colour". */
const char *dw_colour_mode_phrase(DwColourMode mode);
