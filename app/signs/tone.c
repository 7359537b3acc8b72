#include "signs/tone.h"

#include <math.h>

#define SCREEN_GAMMA 2.2
/* Halves round up, which floating point alone would sometimes miss. */
#define ROUNDING 0.500001
#define SEARCH_STEPS 16

static void fill_curve(uint8_t *bytes, double gamma, double scale)
{
    bytes[0] = 0;
    for (int value = 1; value < 256; value++)
        bytes[value] = MAX((int)(255 * pow(value / 255.0, gamma) * scale + ROUNDING), scale > 0);
}

static int scaled(int byte, double scale, int least)
{
    return byte == 0 ? 0 : MAX((int)(byte * scale), least);
}

static double draw_ma(const uint8_t *bytes, const uint32_t *counts, double scale, int least)
{
    int64_t sum = 0;

    for (int value = 0; value < 256; value++)
        sum += (int64_t)counts[value] * scaled(bytes[value], scale, least);
    return (double)sum * DW_CHANNEL_MA / 255;
}

/* Finds the largest scale that fits. Lit channels stay lit if the supply allows even that. */
static void limit(uint8_t *bytes, const uint32_t *counts, double spare_ma)
{
    int least = draw_ma(bytes, counts, 0, 1) <= spare_ma;
    double fits = 0;
    double too_much = 1;

    for (int step = 0; step < SEARCH_STEPS; step++) {
        double middle = (fits + too_much) / 2;
        *(draw_ma(bytes, counts, middle, least) <= spare_ma ? &fits : &too_much) = middle;
    }
    for (int value = 0; value < 256; value++)
        bytes[value] = (uint8_t)scaled(bytes[value], fits, least);
}

DwTone dw_tone_of(const DwSign *sign, const DwImage *image)
{
    size_t leds = dw_image_area(image);
    double dark_ma = (double)leds * DW_DARK_LED_MA;
    uint32_t counts[256] = {0};
    DwTone tone = {0};

    g_return_val_if_fail(sign->gamma > 0, tone);

    for (size_t i = 0; i < leds; i++) {
        if (!dw_colour_is_lit(image->dots[i]))
            continue;
        counts[DW_RED(image->dots[i])]++;
        counts[DW_GREEN(image->dots[i])]++;
        counts[DW_BLUE(image->dots[i])]++;
    }
    fill_curve(tone.bytes, sign->gamma, sign->brightness_percent / 100.0);
    tone.wanted_ma = dark_ma + draw_ma(tone.bytes, counts, 1, 0);
    tone.is_limited = sign->supply_amperes > 0 && tone.wanted_ma > 1000 * sign->supply_amperes;
    if (tone.is_limited)
        limit(tone.bytes, counts, 1000 * sign->supply_amperes - dark_ma);
    return tone;
}

DwTone dw_sign_encode(const DwSign *sign, const DwImage *image, uint8_t *bytes)
{
    DwTone tone = dw_tone_of(sign, image);
    g_autofree int *chain = dw_wiring_chain(&sign->wiring, image->width, image->height);

    for (int byte = 0; byte < 3; byte++) {
        int shift = dw_wiring_channel_shift(&sign->wiring, byte);
        for (size_t led = 0, leds = dw_image_area(image); led < leds; led++)
            bytes[3 * led + byte] = tone.bytes[image->dots[chain[led]] >> shift & 255];
    }
    return tone;
}

DwImage *dw_sign_decode(const DwSign *sign, const uint8_t *bytes)
{
    DwImage *image = dw_image_new(sign->width, sign->height);
    g_autofree int *chain = dw_wiring_chain(&sign->wiring, sign->width, sign->height);
    uint8_t values[256];

    fill_curve(values, 1 / sign->gamma, 1);
    for (int byte = 0; byte < 3; byte++) {
        int shift = dw_wiring_channel_shift(&sign->wiring, byte);
        for (size_t led = 0, leds = dw_image_area(image); led < leds; led++)
            if (bytes[3 * led + byte] > 0)
                image->dots[chain[led]] |= DW_BLACK | (DwColour)values[bytes[3 * led + byte]]
                                                          << shift;
    }
    return image;
}

DwImage *dw_sign_appearance(const DwSign *sign, DwImage *image)
{
    if (!dw_sign_kind(sign)->is_driven_raw)
        return dw_image_ref(image);

    DwTone tone = dw_tone_of(sign, image);
    DwImage *seen = dw_image_new(image->width, image->height);
    uint8_t screen[256];

    fill_curve(screen, 1 / SCREEN_GAMMA, 1);
    for (size_t i = 0, area = dw_image_area(image); i < area; i++) {
        DwColour dot = image->dots[i];
        if (dw_colour_is_lit(dot))
            seen->dots[i] =
                DW_RGB(screen[tone.bytes[DW_RED(dot)]], screen[tone.bytes[DW_GREEN(dot)]],
                       screen[tone.bytes[DW_BLUE(dot)]]);
    }
    return seen;
}

const char *dw_tone_describe_limit(const DwSign *sign, size_t leds)
{
    double dark_amperes = (double)leds * DW_DARK_LED_MA / 1000;
    g_autofree char *text =
        dark_amperes >= sign->supply_amperes
            ? g_strdup_printf(_("The sign stays dark: its LEDs draw %.1f A even when off, and its "
                                "supply is set to %g A."),
                              dark_amperes, sign->supply_amperes)
            : g_strdup_printf(
                  _("The picture is dimmed to keep the current within the supply’s %g A."),
                  sign->supply_amperes);

    return g_intern_string(text);
}
