#include "picture/look.h"

#include <math.h>

#define UNLIT_COLOUR 0xFF25252C
/* In pitches. */
#define LED_RADIUS 0.36
#define FLAT_RADIUS 0.43
#define GLOW_REACH 0.72
/* The share of an LED's colour that its glow starts with. */
#define GLOW 0.4
/* A smaller dot cannot look round, though one of three pixels has room for a gap. */
#define LEAST_ROUND_PITCH 4

static uint32_t mix(uint32_t from, uint32_t to, double share)
{
    uint32_t mixed = 0;

    for (int shift = 0; shift < 32; shift += 8)
        mixed |= (uint32_t)lround((from >> shift & 255) * (1 - share) + (to >> shift & 255) * share)
                 << shift;
    return mixed;
}

static uint32_t opaque(uint32_t red, uint32_t green, uint32_t blue)
{
    return 0xFF000000 | red << 16 | green << 8 | blue;
}

static uint32_t led_colour(int level)
{
    /* A screen's even steps would look far darker than an LED's even steps of current. */
    static const uint8_t steps[] = {0, 120, 188, 255};
    uint32_t red = steps[DW_LEVEL_RED(level)];
    uint32_t green = steps[DW_LEVEL_GREEN(level)];

    return opaque(MAX(red, green / 6), MAX(green * 9 / 10, red / 6), MAX(red, green) / 7);
}

uint32_t dw_look_colour(DwLookKind kind, int level, int shade)
{
    double share = shade / 255.0;

    if (kind == DW_LOOK_PLAIN)
        return opaque(DW_LEVEL_RED(level % DW_GHOST) * DW_CHANNEL_STEP,
                      DW_LEVEL_GREEN(level) * DW_CHANNEL_STEP, 0);
    if (level % DW_GHOST == 0)
        return mix(DW_GROUND_COLOUR, UNLIT_COLOUR,
                   kind == DW_LOOK_LED ? MAX(share - GLOW, 0) / (1 - GLOW) : share);

    uint32_t colour = led_colour(level % DW_GHOST);
    return mix(DW_GROUND_COLOUR, level >= DW_GHOST ? mix(UNLIT_COLOUR, colour, 0.25) : colour,
               share);
}

static uint8_t shade_at(DwLookKind kind, int pitch, int x, int y)
{
    if (kind == DW_LOOK_PLAIN || pitch < LEAST_ROUND_PITCH)
        return kind != DW_LOOK_PLAIN && (x == 2 || y == 2) ? 80 : 255;

    double distance = hypot(x + 0.5 - pitch / 2.0, y + 0.5 - pitch / 2.0) / pitch;
    double radius = kind == DW_LOOK_LED ? LED_RADIUS : FLAT_RADIUS;
    double covered = CLAMP((radius - distance) * pitch + 0.5, 0, 1);
    double nearness = CLAMP((GLOW_REACH - distance) / (GLOW_REACH - radius), 0, 1);
    double glow = kind == DW_LOOK_LED ? GLOW * nearness * nearness : 0;

    return (uint8_t)lround(255 * (covered + (1 - covered) * glow));
}

DwLook *dw_look_new(DwLookKind kind, int pitch)
{
    DwLook *look = g_new(DwLook, 1);
    size_t area = (size_t)pitch * pitch;

    *look = (DwLook){kind, pitch, g_malloc(area), g_new(uint32_t, area * 2 * DW_LEVELS)};
    for (size_t i = 0; i < area; i++) {
        look->shades[i] = shade_at(kind, pitch, (int)i % pitch, (int)i / pitch);
        for (int level = 0; level < 2 * DW_LEVELS; level++)
            look->tiles[level * area + i] = dw_look_colour(kind, level, look->shades[i]);
    }
    return look;
}

void dw_look_free(DwLook *look)
{
    g_free(look->shades);
    g_free(look->tiles);
    g_free(look);
}

void dw_look_paint(const DwLook *look, const DwImage *image, uint32_t *pixels, size_t stride)
{
    size_t pitch = look->pitch;

    for (size_t row = 0; row < image->height * pitch; row++) {
        const uint8_t *dots = &DW_DOT(image, 0, row / pitch);
        const uint32_t *tile_row = look->tiles + row % pitch * pitch;
        uint32_t *pixel = pixels + row * stride;
        for (int x = 0; x < image->width; x++, pixel += pitch)
            memcpy(pixel, tile_row + dots[x] * pitch * pitch, pitch * sizeof *pixel);
    }
}
