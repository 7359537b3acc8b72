/* All is read off the sign's chain, so the firmware needs no notion of corners, orders or modules.
 */
#include "arduino/settings.h"

#include "signs/modules.h"

typedef struct {
    int line;
    int position;
} Place;

static void put_word(uint8_t *bytes, int word)
{
    bytes[0] = word & 0xFF;
    bytes[1] = word >> 8 & 0xFF;
}

static Place place_of(const ArduinoSettings *settings, int dot)
{
    div_t at = div(dot, settings->last_x + 1);

    return settings->flags & ARDUINO_BY_COLUMNS ? (Place){at.rem, at.quot}
                                                : (Place){at.quot, at.rem};
}

/* A module's first byte for each register, or a panel's top left one. */
static void describe_modules(ArduinoSettings *settings, const DwSign *sign, const int *chain)
{
    const DwSignKind *kind = dw_sign_kind(sign);
    int dots = kind->module_width * kind->module_height;

    if (chain[0] % sign->width == chain[1] % sign->width)
        settings->flags |= ARDUINO_BY_COLUMNS;
    settings->tile_count = (uint8_t)(sign->width * sign->height / dots);

    int line_bytes = (settings->flags & ARDUINO_BY_COLUMNS ? sign->height : sign->width) / 8;
    for (int tile = 0; tile < settings->tile_count; tile++, chain += dots) {
        Place first = place_of(settings, chain[0]);
        bool is_mirrored = place_of(settings, chain[1]).position < first.position;
        bool is_backwards = is_mirrored;
        if (sign->kind == DW_SIGN_MAX7219)
            is_backwards = place_of(settings, chain[MAX7219_SIDE]).line < first.line;
        else
            first.line += (is_backwards ? P10_HEIGHT - 1 : 0) - first.line % P10_HEIGHT;
        put_word(settings->tiles[tile].start, first.line * line_bytes + first.position / 8);
        settings->tiles[tile].flags =
            (is_backwards ? ARDUINO_TILE_BACKWARDS : 0) | (is_mirrored ? ARDUINO_TILE_MIRRORED : 0);
    }
}

static void describe_scan(ArduinoSettings *settings, const DwSign *sign)
{
    for (int address = 0; address < P10_GROUPS; address++)
        settings->groups |= (dw_group_names[sign->wiring.groups][address] - '0') << 2 * address;
    settings->flags |= (sign->kind == DW_SIGN_P10_RED_GREEN ? ARDUINO_RED_GREEN : 0) |
                       (dw_p10_lights_low(sign) ? ARDUINO_LIT_IS_LOW : 0) |
                       (sign->wiring.inverts_enable ? ARDUINO_ENABLE_IS_LOW : 0);
}

static void put_step(uint8_t *bytes, const ArduinoSettings *settings, int from, int to)
{
    bytes[0] = (uint8_t)(place_of(settings, to).position - place_of(settings, from).position);
    bytes[1] = (uint8_t)(place_of(settings, to).line - place_of(settings, from).line);
}

/* Columns make a step of a scroll cheapest, unless their padding would not fit. */
static void describe_leds(ArduinoSettings *settings, const DwSign *sign, const int *chain)
{
    const DwWiring *wiring = &sign->wiring;
    int leds = sign->width * sign->height / (wiring->tile_columns * wiring->tile_rows);
    int run = wiring->leds.order == DW_BY_COLUMNS ? sign->height / wiring->tile_rows
                                                  : sign->width / wiring->tile_columns;

    if (ARDUINO_MOST_PLANES * sign->width * ((sign->height + 7) / 8) <= WS2812_PICTURE_BYTES)
        settings->flags |= ARDUINO_BY_COLUMNS;
    if (wiring->leds.serpentine)
        settings->flags |= ARDUINO_SERPENTINE;
    settings->last_led = (uint8_t)(run - 1);
    settings->last_run = (uint8_t)(leds / run - 1);
    if (run > 1)
        put_step(settings->led_step, settings, chain[0], chain[1]);
    if (leds > run)
        put_step(settings->run_step, settings, chain[run - 1], chain[run]);
    settings->tile_count = (uint8_t)(wiring->tile_columns * wiring->tile_rows);
    for (int tile = 0; tile < settings->tile_count; tile++) {
        const int *own = chain + tile * leds;
        put_step(settings->tiles[tile].start, settings, 0, own[0]);
        if (own[leds - 1] - own[0] != chain[leds - 1] - chain[0])
            settings->tiles[tile].flags = ARDUINO_TILE_BACKWARDS | ARDUINO_TILE_MIRRORED;
    }
}

void dw_arduino_set_tone(ArduinoSettings *settings, const DwSign *sign)
{
    settings->brightness_percent = (uint8_t)sign->brightness_percent;
    if (!dw_sign_kind(sign)->is_driven_raw)
        return;
    settings->channels = (uint8_t)sign->wiring.channels;
    settings->gamma = (uint8_t)(10 * dw_sign_gamma(sign) + 0.5);
    put_word(settings->supply, (int)(10 * sign->supply_amperes + 0.001));
}

ArduinoSettings dw_arduino_settings(const DwSign *sign)
{
    g_assert(dw_sign_is_on_arduino(sign) && sign->width > 0);

    g_autofree int *chain = dw_sign_chain(sign);
    ArduinoSettings settings = {.board = (uint8_t)dw_sign_kind(sign)->arduino_board,
                                .last_x = (uint8_t)(sign->width - 1),
                                .last_y = (uint8_t)(sign->height - 1)};

    (dw_sign_has_modules(sign) ? describe_modules : describe_leds)(&settings, sign, chain);
    if (settings.board == LINK_BOARD_P10)
        describe_scan(&settings, sign);
    dw_arduino_set_tone(&settings, sign);
    return settings;
}

size_t dw_arduino_settings_size(const ArduinoSettings *settings)
{
    return ARDUINO_SETTINGS_SIZE(MIN(settings->tile_count, ARDUINO_MOST_TILES));
}

bool dw_arduino_settings_equal(const ArduinoSettings *first, const ArduinoSettings *second)
{
    return memcmp(first, second, dw_arduino_settings_size(first)) == 0;
}

bool dw_arduino_describe_sign(const ArduinoSettings *settings, DwSign *sign)
{
    DwSignKindId kind = settings->board == LINK_BOARD_MAX7219  ? DW_SIGN_MAX7219
                        : settings->board == LINK_BOARD_WS2812 ? DW_SIGN_WS2812
                        : settings->flags & ARDUINO_RED_GREEN  ? DW_SIGN_P10_RED_GREEN
                                                               : DW_SIGN_P10;

    *sign = dw_sign_new(kind);
    sign->width = settings->last_x + 1;
    sign->height = settings->last_y + 1;
    sign->brightness_percent = settings->brightness_percent;
    sign->wiring.channels = settings->channels;
    sign->gamma = settings->gamma / 10.0;
    sign->supply_amperes = LINK_WORD_AT(settings->supply) / 10.0;
    return settings->board == dw_sign_kind(sign)->arduino_board &&
           settings->brightness_percent <= 100 &&
           settings->channels < g_strv_length((char **)dw_channel_names) &&
           dw_sign_check(sign, NULL);
}
