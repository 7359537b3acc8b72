#include "arduino/inking.h"

#include "picture/quantise.h"

/* Changing the planes takes a whole picture, so they shrink only after this many that need fewer.
 */
#define PATIENCE 32
#define LEAST_HELD_SHARE 0.7
#define TOO_MANY (ARDUINO_INKS + 1)

static DwColour opaque(DwColour dot)
{
    return dot | DW_BLACK;
}

static int place_in(const DwColour *colours, int count, DwColour colour)
{
    int place = 0;

    while (place < count && colours[place] != colour)
        place++;
    return place;
}

/* It stops at TOO_MANY. */
static int gather_colours(const DwImage *image, DwColour *colours)
{
    int count = 0;

    for (size_t i = 0, area = dw_image_area(image); i < area && count < TOO_MANY; i++)
        if (place_in(colours, count, opaque(image->dots[i])) == count)
            colours[count++] = opaque(image->dots[i]);
    return count;
}

static int bits_of(int planes)
{
    return planes == ARDUINO_RGB ? 24 : planes;
}

static void choose_planes(DwInking *inking, int needed, bool is_blank)
{
    bool has_spare = inking->has_picture && bits_of(needed) < bits_of(inking->planes);

    inking->plain_pictures = has_spare ? inking->plain_pictures + 1 : 0;
    if (!has_spare || is_blank || inking->plain_pictures > PATIENCE)
        inking->planes = needed;
    inking->has_picture = true;
}

/* On a red and green sign one level alone takes one plane, and ink 1 says which it is. */
static void take_levels(DwInking *inking, const DwSign *sign, const DwImage *image)
{
    bool has_levels = dw_sign_kind(sign)->raster.colours == DW_COLOURS_RED_GREEN;
    size_t area = dw_image_area(image);
    unsigned lit_levels = 0;

    for (size_t i = 0; i < area; i++) {
        inking->dots[i] =
            has_levels ? dw_nearest_level(image->dots[i]) : dw_colour_is_lit(image->dots[i]);
        lit_levels |= (1U << inking->dots[i]) & ~1U;
    }
    choose_planes(inking, lit_levels & (lit_levels - 1) ? ARDUINO_MOST_PLANES : 1, lit_levels == 0);
    inking->used_inks = has_levels && inking->planes == 1 && lit_levels ? 1 << 1 : 0;
    inking->inks[1][0] = (uint8_t)g_bit_nth_lsf(lit_levels, -1);
    for (size_t i = 0; inking->planes == 1 && i < area; i++)
        inking->dots[i] = inking->dots[i] != 0;
}

/* Black prefers ink 0, since a cleared picture is all of that. */
static void assign_inks(DwInking *inking, const DwColour *colours, int count)
{
    int room = 1 << inking->planes;

    inking->used_inks = 0;
    for (int i = 0; i < count; i++)
        inking->used_inks |=
            (1U << place_in(inking->colours, room, colours[i])) & ((1U << room) - 1);
    for (int i = 0; i < count; i++) {
        int ink = dw_colour_is_lit(colours[i]);
        if (place_in(inking->colours, room, colours[i]) < room)
            continue;
        while (inking->used_inks >> ink & 1)
            ink = (ink + 1) % room;
        inking->colours[ink] = colours[i];
        inking->used_inks |= 1U << ink;
    }
}

static DwImage *with_fewer_colours(const DwImage *image)
{
    DwImage *reduced = dw_image_new(image->width, image->height);
    DwColour palette[ARDUINO_INKS];
    uint8_t indices[WS2812_MOST_LEDS];

    dw_quantise(image->dots, dw_image_area(image), ARDUINO_INKS, palette, indices);
    for (size_t i = 0; i < dw_image_area(image); i++)
        reduced->dots[i] = palette[indices[i]];
    return reduced;
}

static uint32_t bytes_for(DwColour colour, const DwTone *tone, const DwSign *sign)
{
    uint32_t bytes = 0;

    for (int byte = 0; byte < 3; byte++)
        bytes =
            bytes << 8 | tone->bytes[colour >> dw_wiring_channel_shift(&sign->wiring, byte) & 255];
    return bytes;
}

/* A tone that is nowhere brighter than the one that fits, fits too. */
static bool may_hold(const DwTone *held, const DwTone *fitting)
{
    for (int value = 0; value < 256; value++)
        if (held->bytes[value] > fitting->bytes[value])
            return false;
    return fitting->is_limited && held->bytes[255] >= LEAST_HELD_SHARE * fitting->bytes[255];
}

static void take_colours(DwInking *inking, const DwSign *sign, const DwImage *image)
{
    DwColour colours[TOO_MANY];
    size_t area = dw_image_area(image);
    int count = gather_colours(image, colours);

    inking->is_reduced = count == TOO_MANY && area > WS2812_MOST_RGB_LEDS;

    g_autoptr(DwImage) reduced = inking->is_reduced ? with_fewer_colours(image) : NULL;
    if (reduced) {
        image = reduced;
        count = gather_colours(image, colours);
    }
    choose_planes(inking, count == TOO_MANY ? ARDUINO_RGB : (int)g_bit_storage(MAX(count - 1, 1)),
                  count == 1 && !dw_colour_is_lit(colours[0]));

    DwTone tone = dw_tone_of(sign, image);
    if (inking->holds_tone && may_hold(&inking->tone, &tone))
        tone = inking->tone;
    inking->tone = tone;
    inking->used_inks = 0;
    if (inking->planes != ARDUINO_RGB)
        assign_inks(inking, colours, count);
    for (int ink = 0; ink < ARDUINO_INKS; ink++)
        for (int byte = 0; byte < 3; byte++)
            inking->inks[ink][byte] =
                bytes_for(inking->colours[ink], &tone, sign) >> (16 - 8 * byte) & 255;
    for (size_t i = 0; i < area; i++)
        inking->dots[i] =
            inking->planes == ARDUINO_RGB
                ? bytes_for(image->dots[i], &tone, sign)
                : (uint32_t)place_in(inking->colours, ARDUINO_INKS, opaque(image->dots[i]));
}

void dw_inking_take(DwInking *inking, const DwSign *sign, const DwImage *image)
{
    g_return_if_fail(dw_image_area(image) <= (size_t)dw_sign_kind(sign)->most_leds);

    (dw_sign_has_modules(sign) ? take_levels : take_colours)(inking, sign, image);
}

const char *dw_inking_remark(const DwInking *inking, const DwSign *sign)
{
    const char *dimmed = inking->tone.is_limited
                             ? dw_tone_describe_limit(sign, (size_t)sign->width * sign->height)
                             : NULL;

    if (!inking->is_reduced)
        return dimmed;
    return dw_intern_printf(_("With over %d LEDs an Arduino holds %d colours at a time, so each "
                              "became the nearest.%s%s"),
                            WS2812_MOST_RGB_LEDS, ARDUINO_INKS, dimmed ? " " : "",
                            dimmed ? dimmed : "");
}
