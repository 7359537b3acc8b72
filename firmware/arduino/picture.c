#include "arduino/picture.h"

#include "arduino/pins.h"
#include "arduino/source.h"

#include <string.h>

#define RUN_MASK (ARDUINO_LONGEST_RUN - 1)
#define NUMBER_MASK 0x0F
#define RGB_BYTES 3

static bool picture_clear(uint8_t planes)
{
    bool by_columns = SETTINGS.flags & ARDUINO_BY_COLUMNS;
    uint16_t lines = (by_columns ? SETTINGS.last_x : SETTINGS.last_y) + 1;
    uint8_t last_dot = by_columns ? SETTINGS.last_y : SETTINGS.last_x;
    uint16_t line_bytes = planes == ARDUINO_RGB ? RGB_BYTES * (last_dot + 1) : last_dot / 8 + 1;
    uint32_t size = (uint32_t)lines * line_bytes * (planes == ARDUINO_RGB ? 1 : planes);

    if (size > DISPLAY.picture_bytes || planes > DISPLAY.most_planes ||
        (planes == ARDUINO_RGB && !DISPLAY.has_rgb))
        return false;
    PICTURE.planes = planes;
    PICTURE.last_bit = 0x80 >> last_dot % 8;
    PICTURE.lines = lines;
    PICTURE.line_bytes = line_bytes;
    PICTURE.plane_bytes = lines * line_bytes;
    PICTURE.size = (uint16_t)size;
    PICTURE.cursor = 0;
    memset(PICTURE.bytes, 0, PICTURE.size);
    return true;
}

bool picture_reset(void)
{
    memset(PICTURE.inks, 0, sizeof PICTURE.inks);
    return picture_clear(1);
}

/* In each block, the bytes move by `step`, and new ones fill the gap. */
static void slide_bytes(uint16_t block_bytes, uint16_t step, bool towards_end)
{
    uint16_t kept = block_bytes - step;

    for (uint8_t *block = PICTURE.bytes; block != PICTURE.bytes + PICTURE.size;
         block += block_bytes) {
        memmove(towards_end ? block + step : block, towards_end ? block : block + step, kept);
        source_read(towards_end ? block : block + kept, step);
    }
}

static void shift_to_end(uint8_t *byte, uint8_t count, uint8_t fresh)
{
    do {
        uint8_t old = *byte;
        *byte++ = old >> 1 | fresh;
        fresh = (uint8_t)(old << 7);
    } while (--count != 0);
    byte[-1] &= (uint8_t)-PICTURE.last_bit;
}

/* The new dots come eight lines to a byte. */
static void slide_bits(bool towards_end)
{
    uint8_t count = (uint8_t)PICTURE.line_bytes;
    uint8_t last_bit = PICTURE.last_bit;
    const uint8_t *end = PICTURE.bytes + PICTURE.size;

    for (uint8_t *line = PICTURE.bytes; line != end;) {
        uint8_t dots = source_byte();
        uint8_t left = 8;
        do {
            uint8_t *next = line + count;
            if (towards_end) {
                shift_to_end(line, count, dots & 0x80);
            } else {
                bytes_shift_left(next, count);
                if (dots & 0x80)
                    next[-1] |= last_bit;
            }
            dots <<= 1;
            line = next;
        } while (--left > 0 && line != end);
    }
}

void picture_slide(uint8_t way)
{
    bool towards_end = way & ARDUINO_TOWARDS_END;

    if (!(way & ARDUINO_WITHIN_LINES))
        slide_bytes(PICTURE.plane_bytes, PICTURE.line_bytes, towards_end);
    else if (DISPLAY.has_rgb && PICTURE.planes == ARDUINO_RGB)
        slide_bytes(PICTURE.line_bytes, RGB_BYTES, towards_end);
    else
        slide_bits(towards_end);
    PICTURE.cursor = 0;
}

static bool obey_run(uint8_t code)
{
    uint8_t count = (code & RUN_MASK) + 1;
    uint8_t *byte = PICTURE.bytes + PICTURE.cursor;
    uint8_t back = PICTURE.planes == ARDUINO_RGB ? RGB_BYTES : 1;

    if (PICTURE.cursor + count > PICTURE.size ||
        (code >= ARDUINO_CODE_REPEAT && PICTURE.cursor < back))
        return false;
    PICTURE.cursor += count;
    if (code >= ARDUINO_CODE_REPEAT) {
        for (const uint8_t *earlier = byte - back; count > 0; count--)
            *byte++ = *earlier++;
    } else if (code >= ARDUINO_CODE_BYTES) {
        source_read(byte, count);
    }
    return true;
}

bool picture_obey(uint8_t code)
{
    uint8_t number = code & NUMBER_MASK;

    if (code < ARDUINO_CODE_INK)
        return obey_run(code);
    if (code - number == ARDUINO_CODE_CLEAR)
        return picture_clear(number);
    if (code - number == ARDUINO_CODE_INK)
        source_read(PICTURE.inks[number], sizeof PICTURE.inks[number]);
    else if (code < ARDUINO_CODE_SLIDE + ARDUINO_WAYS)
        picture_slide(number);
    else
        return false;
    return true;
}
