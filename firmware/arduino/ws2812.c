/*
 * A chain of WS2812s. The way to the next LED's bytes is worked out in three parts, one after each
 * byte, to keep the pauses short.
 */
#include "arduino/picture.h"
#include "arduino/pins.h"

#define INLINE static inline __attribute__((always_inline))

/* A dot, or the step from one to another. Both wrap round. */
typedef struct {
    uint8_t position;
    uint8_t line;
} Place;

typedef struct {
    Place place;
    Place led_step;
    uint8_t leds_left;
    uint8_t runs_left;
    uint8_t tiles_left;
    bool is_turned;
    const ArduinoTile *tile;
} Walk;

INLINE Place place_from(const uint8_t *bytes, bool is_negated)
{
    return is_negated ? (Place){-bytes[0], -bytes[1]} : (Place){bytes[0], bytes[1]};
}

INLINE void move(Place *place, Place step)
{
    place->position += step.position;
    place->line += step.line;
}

INLINE void enter_tile(Walk *walk)
{
    walk->place = place_from(walk->tile->start, false);
    walk->is_turned = walk->tile->flags & ARDUINO_TILE_BACKWARDS;
    walk->led_step = place_from(SETTINGS.led_step, walk->is_turned);
    walk->leds_left = SETTINGS.last_led;
    walk->runs_left = SETTINGS.last_run;
}

INLINE void walk_begin(Walk *walk)
{
    walk->tile = SETTINGS.tiles;
    walk->tiles_left = SETTINGS.tile_count;
    enter_tile(walk);
}

/* After the last LED it stays there, with no tiles left. */
INLINE void walk_on(Walk *walk)
{
    if (walk->leds_left > 0) {
        walk->leds_left--;
        move(&walk->place, walk->led_step);
    } else if (walk->runs_left > 0) {
        walk->runs_left--;
        walk->leds_left = SETTINGS.last_led;
        move(&walk->place, place_from(SETTINGS.run_step, walk->is_turned));
        if (SETTINGS.flags & ARDUINO_SERPENTINE)
            walk->led_step = (Place){-walk->led_step.position, -walk->led_step.line};
    } else if (--walk->tiles_left > 0) {
        walk->tile++;
        enter_tile(walk);
    }
}

static __attribute__((noinline)) void show_rgb(void)
{
    uint16_t line_bytes = PICTURE.line_bytes;
    Walk walk;

    walk_begin(&walk);
    do {
        const uint8_t *bytes =
            PICTURE.bytes + walk.place.line * line_bytes + 3 * walk.place.position;
        ws2812_put(*bytes++);
        walk_on(&walk);
        ws2812_put(*bytes++);
        ws2812_listen();
        ws2812_put(*bytes);
    } while (walk.tiles_left > 0);
}

INLINE const uint8_t *byte_at(Place place, uint8_t line_bytes)
{
    uint8_t column = place.position >> 3;

    return PICTURE.bytes + place.line * line_bytes + column;
}

INLINE uint8_t bit_at(Place place)
{
    static const uint8_t bits[] = {0x80, 0x40, 0x20, 0x10, 0x08, 0x04, 0x02, 0x01};

    return bits[place.position & 7];
}

INLINE const uint8_t *ink_at(const uint8_t *byte, uint8_t bit, uint8_t planes, uint16_t plane_bytes)
{
    uint8_t offset = *byte & bit ? 3 : 0;

    if (planes > 1 && *(byte += plane_bytes) & bit)
        offset += 3 << 1;
    if (planes > 2 && *(byte += plane_bytes) & bit)
        offset += 3 << 2;
    if (planes > 3 && byte[plane_bytes] & bit)
        offset += 3 << 3;
    return (const uint8_t *)PICTURE.inks + offset;
}

static __attribute__((noinline)) void show_planes(void)
{
    uint8_t planes = PICTURE.planes;
    uint8_t line_bytes = (uint8_t)PICTURE.line_bytes;
    uint16_t plane_bytes = PICTURE.plane_bytes;
    Walk walk;

    walk_begin(&walk);

    const uint8_t *byte = byte_at(walk.place, line_bytes);
    uint8_t bit = bit_at(walk.place);
    do {
        const uint8_t *ink = ink_at(byte, bit, planes, plane_bytes);
        ws2812_put(*ink++);
        walk_on(&walk);
        ws2812_put(*ink++);
        byte = byte_at(walk.place, line_bytes);
        bit = bit_at(walk.place);
        ws2812_listen();
        ws2812_put(*ink);
    } while (walk.tiles_left > 0);
}

static void show(void)
{
    ws2812_begin();
    if (PICTURE.planes == ARDUINO_RGB)
        show_rgb();
    else
        show_planes();
    ws2812_end();
}

/* Every LED must have a dot of the picture. */
static bool start(void)
{
    uint8_t last_dot = SETTINGS.flags & ARDUINO_BY_COLUMNS ? SETTINGS.last_y : SETTINGS.last_x;
    uint16_t leds = 0;
    Walk walk;

    for (walk_begin(&walk); walk.tiles_left > 0; walk_on(&walk))
        if (++leds > WS2812_MOST_LEDS || walk.place.line >= PICTURE.lines ||
            walk.place.position > last_dot)
            return false;
    return true;
}

/* The next settings may have fewer LEDs, which would leave these lit. */
static void stop(void)
{
    picture_reset();
    show();
}

const Display ws2812_display = {
    .board = LINK_BOARD_WS2812,
    .most_planes = ARDUINO_MOST_PLANES,
    .has_rgb = true,
    .picture_bytes = WS2812_PICTURE_BYTES,
    .payload_bytes = WS2812_PAYLOAD_BYTES,
    .stop = stop,
    .start = start,
    .show = show,
};
