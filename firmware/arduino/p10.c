/*
 * P10 panels on HUB12. A timer's interrupt lights what was shifted in during the last slot, and
 * then shifts in the next. With two colours a group gets one slot for its levels' low bits and two
 * for the high ones. The scan takes up a new picture only before address 0, so none is ever torn.
 */
#include "arduino/p10.h"

#include "arduino/pins.h"

#include <stdatomic.h>
#include <string.h>

#define SCAN STATE(p10_state)
#define PANEL_LINE_BYTES (P10_WIDTH / 8)
#define GROUP_ROWS (P10_HEIGHT / P10_GROUPS)
/* The bits of a level, and so its planes: green's two, and then red's. */
#define RED_PLANE 2

STATE_VARIABLE(FAST_RAM, P10State, p10_state);

static bool has_two_colours(void)
{
    return SETTINGS.flags & ARDUINO_RED_GREEN;
}

/* A picture of one plane has the level of ink 1 wherever it is lit. */
static void take_up_picture(void)
{
    uint8_t lit = PICTURE.planes == 1 ? PICTURE.inks[1][0] : (1 << PICTURE.planes) - 1;
    uint16_t offset = 0;

    for (uint8_t plane = 0; plane < ARDUINO_MOST_PLANES; plane++, lit >>= 1) {
        SCAN.offsets[plane] = offset;
        SCAN.masks[plane] = lit & 1 ? 0xFF : 0;
        if (plane + 1 < PICTURE.planes)
            offset += PICTURE.plane_bytes;
    }
    SCAN.reads_copy = false;
    SCAN.has_picture_waiting = false;
}

/* A panel takes its columns of eight from the left, and in each the group's rows from the bottom.
 */
typedef struct {
    const uint8_t *first;
    int16_t to_next_row;
    int16_t to_next_column;
    bool is_turned;
    uint8_t flip;
} Panel;

static Panel panel_at(const ArduinoTile *tile)
{
    uint8_t group = SETTINGS.groups >> 2 * SCAN.address & (P10_GROUPS - 1);
    int16_t down = tile->flags ? -SCAN.line_bytes : SCAN.line_bytes;

    return (Panel){(SCAN.reads_copy ? ARDUINO.shown : PICTURE.bytes) + LINK_WORD_AT(tile->start) +
                       (P10_HEIGHT - P10_GROUPS + group) * down,
                   -P10_GROUPS * down, P10_HEIGHT * down + (tile->flags ? -1 : 1), tile->flags != 0,
                   SETTINGS.flags & ARDUINO_LIT_IS_LOW ? 0xFF : 0};
}

/* Each byte is fetched while the one before it leaves. */
static void shift_one_colour(Panel panel)
{
    int16_t at = 0;

    for (uint8_t i = 0; i < PANEL_LINE_BYTES * GROUP_ROWS;) {
        uint8_t byte = panel.first[at] ^ panel.flip;
        if (panel.is_turned)
            byte = bits_reversed(byte);
        if (i > 0)
            spi_wait();
        spi_start(byte);
        at += panel.to_next_row;
        if (++i % GROUP_ROWS == 0)
            at += panel.to_next_column;
    }
    spi_wait();
}

static void shift_two_colours(Panel panel, uint8_t plane)
{
    int16_t green_to_red = (int16_t)(SCAN.offsets[RED_PLANE + plane] - SCAN.offsets[plane]);
    uint8_t green_mask = SCAN.masks[plane];
    uint8_t red_mask = SCAN.masks[RED_PLANE + plane];
    int16_t at = (int16_t)SCAN.offsets[plane];

    for (uint8_t i = 0; i < PANEL_LINE_BYTES * GROUP_ROWS;) {
        uint8_t green = (panel.first[at] & green_mask) ^ panel.flip;
        uint8_t red = (panel.first[at + green_to_red] & red_mask) ^ panel.flip;
        if (panel.is_turned) {
            green = bits_reversed(green);
            red = bits_reversed(red);
        }
        hub12_put_pair(red, green);
        at += panel.to_next_row;
        if (++i % GROUP_ROWS == 0)
            at += panel.to_next_column;
    }
}

/* It is kept out of the interrupt's start, where saving its registers would hold up the line. */
static __attribute__((noinline)) void shift(uint8_t plane)
{
    for (uint8_t i = 0; i < SETTINGS.tile_count; i++) {
        Panel panel = panel_at(&SETTINGS.tiles[i]);
        if (has_two_colours())
            shift_two_colours(panel, plane);
        else
            shift_one_colour(panel);
    }
}

void p10_slot(void)
{
    uint8_t slot = SCAN.slot;
    bool is_last = !has_two_colours() || slot == P10_RED_GREEN_SLOTS - 1;

    if (SCAN.is_primed && !SCAN.is_latched)
        hub12_latch(SCAN.address);
    hub12_light(SCAN.is_primed);
    SCAN.slot = is_last ? 0 : slot + 1;
    SCAN.is_latched = slot > 0 && !is_last;
    if (is_last) {
        SCAN.address = (SCAN.address + 1) % P10_GROUPS;
        if (SCAN.address == 0 && SCAN.has_picture_waiting)
            take_up_picture();
        SCAN.is_primed = true;
    }
    if (!SCAN.is_latched)
        shift(!is_last);
}

/* The fences keep the compiler from moving the picture's bytes past a flag. */
static void show(void)
{
    atomic_signal_fence(memory_order_seq_cst);
    SCAN.has_picture_waiting = true;
    while (SCAN.has_picture_waiting)
        hub12_idle();
    atomic_signal_fence(memory_order_seq_cst);
    memcpy(ARDUINO.shown, PICTURE.bytes, PICTURE.size);
    atomic_signal_fence(memory_order_seq_cst);
    SCAN.reads_copy = true;
    atomic_signal_fence(memory_order_seq_cst);
}

/* Every address must light its own group, and every panel lie within the picture. */
static bool settings_suit(void)
{
    uint16_t span = (P10_HEIGHT - 1) * PICTURE.line_bytes + PANEL_LINE_BYTES - 1;
    uint8_t groups = 0;

    for (uint8_t address = 0; address < P10_GROUPS; address++)
        groups |= 1 << (SETTINGS.groups >> 2 * address & (P10_GROUPS - 1));
    for (uint8_t panel = 0; panel < SETTINGS.tile_count; panel++) {
        uint16_t first = LINK_WORD_AT(SETTINGS.tiles[panel].start);
        if (first >= PICTURE.size ||
            (SETTINGS.tiles[panel].flags ? first < span : first + span >= PICTURE.size))
            return false;
    }
    return groups == (1 << P10_GROUPS) - 1 &&
           SETTINGS.tile_count <= (has_two_colours() ? P10_MOST_RED_GREEN_PANELS : P10_MOST_PANELS);
}

/* The address goes on from where it was, so that many set-ups favour no group. */
static bool start(void)
{
    if (!settings_suit())
        return false;
    take_up_picture();
    memset(ARDUINO.shown, 0, P10_PICTURE_BYTES);
    SCAN.reads_copy = true;
    SCAN.line_bytes = (uint8_t)PICTURE.line_bytes;
    SCAN.slot = has_two_colours() ? P10_RED_GREEN_SLOTS - 1 : 0;
    SCAN.is_primed = false;
    hub12_open(has_two_colours(), SETTINGS.flags & ARDUINO_ENABLE_IS_LOW,
               SETTINGS.brightness_percent);
    return true;
}

static void stop(void)
{
    hub12_close();
}

const Display p10_display = {
    .board = LINK_BOARD_P10,
    .most_planes = ARDUINO_MOST_PLANES,
    .picture_bytes = P10_PICTURE_BYTES,
    .payload_bytes = MODULE_PAYLOAD_BYTES,
    .stop = stop,
    .start = start,
    .show = show,
};
