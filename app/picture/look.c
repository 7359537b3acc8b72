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

/* Enough that the levels and their ghosts seldom share one. */
#define TILE_BITS 7
#define TILES (1 << TILE_BITS)
/* No dot has this colour. */
#define NO_DOT 1

/* `share` is out of 255. */
static uint32_t mix(uint32_t from, uint32_t to, int share)
{
    int rest = 255 - share;

    return DW_RGB((DW_RED(from) * rest + DW_RED(to) * share + 127) / 255,
                  (DW_GREEN(from) * rest + DW_GREEN(to) * share + 127) / 255,
                  (DW_BLUE(from) * rest + DW_BLUE(to) * share + 127) / 255);
}

static uint32_t tinted(int level)
{
    /* A screen's even steps would look far darker than an LED's even steps of current. */
    static const uint8_t steps[] = {0, 120, 188, 255};
    uint32_t red = steps[DW_LEVEL_RED(level)];
    uint32_t green = steps[DW_LEVEL_GREEN(level)];

    return DW_RGB(MAX(red, green / 6), MAX(green * 9 / 10, red / 6), MAX(red, green) / 7);
}

/* An LED is never darker than when it is off. While editing, black must differ from clear. */
static uint32_t led_colour(DwLookKind kind, DwColourMode colours, DwColour dot)
{
    if (colours != DW_COLOURS_RGB)
        return tinted(dw_nearest_level(dot));
    if (kind == DW_LOOK_FLAT)
        return dot | DW_BLACK;
    return DW_RGB(MAX(DW_RED(dot), DW_RED(UNLIT_COLOUR)),
                  MAX(DW_GREEN(dot), DW_GREEN(UNLIT_COLOUR)),
                  MAX(DW_BLUE(dot), DW_BLUE(UNLIT_COLOUR)));
}

static bool looks_unlit(DwLookKind kind, DwColour dot)
{
    return kind == DW_LOOK_LED ? !dw_colour_is_lit(dot) : dot == DW_CLEAR;
}

/* The pixel at a dot's middle. */
static uint32_t core_of(DwLookKind kind, DwColourMode colours, DwColour dot)
{
    if (kind == DW_LOOK_PLAIN)
        return dot | DW_BLACK;
    if (looks_unlit(kind, dot))
        return UNLIT_COLOUR;

    uint32_t colour = led_colour(kind, colours, dot);
    return dot == DW_GHOST(dot) ? mix(UNLIT_COLOUR, colour, 64) : colour;
}

/* An LED that is off has no glow. */
static int shade_for(DwLookKind kind, DwColour dot, int shade)
{
    if (kind == DW_LOOK_PLAIN)
        return 255;
    return kind == DW_LOOK_LED && looks_unlit(kind, dot)
               ? (int)(MAX(shade - 255 * GLOW, 0) / (1 - GLOW) + 0.5)
               : shade;
}

uint32_t dw_look_colour(DwLookKind kind, DwColourMode colours, DwColour dot, int shade)
{
    return mix(DW_GROUND_COLOUR, core_of(kind, colours, dot), shade_for(kind, dot, shade));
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

DwLook *dw_look_new(DwLookKind kind, DwColourMode colours, int pitch)
{
    g_assert(pitch > 0);

    DwLook *look = g_new(DwLook, 1);
    int area = pitch * pitch;

    *look = (DwLook){kind, colours, pitch, g_malloc(area)};
    for (int i = 0; i < area; i++)
        look->shades[i] = shade_at(kind, pitch, i % pitch, i / pitch);
    return look;
}

void dw_look_free(DwLook *look)
{
    g_free(look->shades);
    g_free(look);
}

/* The pixels of the dots last seen, by a hash of their colours. A drawing has few, and a photo's
 * merely replace each other. */
typedef struct {
    DwColour dots[TILES];
    uint32_t *pixels;
} Tiles;

static const uint32_t *tile_for(const DwLook *look, Tiles *tiles, DwColour dot)
{
    size_t area = (size_t)look->pitch * look->pitch;
    uint32_t slot = dot * 0x9E3779B1U >> (32 - TILE_BITS);
    uint32_t *tile = tiles->pixels + slot * area;

    if (tiles->dots[slot] == dot)
        return tile;

    uint32_t core = core_of(look->kind, look->colours, dot);
    tiles->dots[slot] = dot;
    for (size_t i = 0; i < area; i++)
        tile[i] = look->shades[i] == 255
                      ? core
                      : mix(DW_GROUND_COLOUR, core, shade_for(look->kind, dot, look->shades[i]));
    return tile;
}

void dw_look_paint(const DwLook *look, const DwImage *image, uint32_t *pixels, size_t stride)
{
    size_t pitch = look->pitch;
    g_autofree uint32_t *room = g_new(uint32_t, TILES * pitch * pitch);
    Tiles tiles = {.pixels = room};

    g_return_if_fail(stride >= image->width * pitch);

    for (int i = 0; i < TILES; i++)
        tiles.dots[i] = NO_DOT;
    for (int y = 0; y < image->height; y++)
        for (int x = 0; x < image->width; x++) {
            const uint32_t *tile = tile_for(look, &tiles, DW_DOT(image, x, y));
            uint32_t *corner = pixels + (y * stride + x) * pitch;
            if (pitch == 1)
                *corner = *tile;
            for (size_t row = 0; pitch > 1 && row < pitch; row++)
                memcpy(corner + row * stride, tile + row * pitch, pitch * sizeof *tile);
        }
}
