#include "support/module_pins.h"

#define US(us) ((int64_t)(us)*UNO_CYCLES_A_US)
#define NS(cycles) ((cycles)*62.5)

#define DATA UNO_PIN(11)
#define CLOCK UNO_PIN(13)
#define LOAD UNO_PIN(10)
#define GREEN UNO_PIN(12)
#define ENABLE UNO_PIN(9)
#define LATCH UNO_PIN(8)
#define ADDRESS_SHIFT 6
#define LEDS UNO_PIN(6)

#define MOST_BITS 1024
#define MOST_DOTS 4096

struct ModulePins {
    Uno *uno;
    Modules modules;
    ModuleLog log;
    unsigned levels;
    unsigned driven;
    int64_t changed_at;

    /* Rings of the bits that have been clocked in, on the data pin and on green. */
    bool shifted[2][MOST_BITS];
    int64_t clocks;
    /* When what has been written will count as a picture; 0 if nothing has been. */
    int64_t settles_at;

    bool latched[2][MOST_BITS];
    int address;
    int64_t group_lit;
    int64_t scan_started_at;
    bool is_scan_cut;
    /* In this scan: how long each address has been lit, and each dot's red and green. */
    int64_t address_lit[4];
    int64_t dot_lit[2][MOST_DOTS];

    uint8_t bytes[3 * 1024];
    int bit_count;
    bool was_one;
};

static int module_width(const Modules *modules)
{
    return modules->kind == DW_SIGN_MAX7219 ? 8 : 32;
}

static int module_height(const Modules *modules)
{
    return modules->kind == DW_SIGN_MAX7219 ? 8 : 16;
}

static int module_count(const Modules *modules)
{
    return modules->width * modules->height / module_width(modules) / module_height(modules);
}

static int dot_of(const Modules *modules, int module, int x, int y)
{
    int width = module_width(modules);
    int height = module_height(modules);
    int across = modules->width / width;
    ModulePlace place = modules->places ? modules->places[module]
                                        : (ModulePlace){module % across, module / across, false};

    return (place.y * height + (place.is_turned ? height - 1 - y : y)) * modules->width +
           place.x * width + (place.is_turned ? width - 1 - x : x);
}

static void sight(ModulePins *pins, int64_t cycle, DwImage *image)
{
    GArray *sightings = pins->log.sightings;

    pins->log.showings++;
    if (dw_image_equal(image, g_array_index(sightings, Sighting, sightings->len - 1).image))
        dw_image_unref(image);
    else
        g_array_append_vals(sightings, &(Sighting){cycle, image}, 1);
}

/* Of the last `count` bits, this one from the first. */
static bool shifted_bit(const ModulePins *pins, int pin, int count, int bit)
{
    return pins->shifted[pin][(pins->clocks + MOST_BITS - count + bit) % MOST_BITS];
}

static void load_max7219(ModulePins *pins, int64_t cycle)
{
    int count = module_count(&pins->modules);

    for (int module = 0; module < count; module++) {
        int word = 0;
        for (int bit = 0; bit < 16; bit++)
            word = word << 1 | shifted_bit(pins, 0, 16 * count, 16 * module + bit);
        /* The chips scan themselves no faster than this. */
        if (pins->log.registers[module][word >> 8 & 15] != (word & 255))
            pins->settles_at = cycle + US(750);
        pins->log.registers[module][word >> 8 & 15] = word & 255;
        pins->log.written_at[word >> 8 & 15] = cycle;
    }
}

static DwImage *max7219_image(const ModulePins *pins)
{
    const Modules *modules = &pins->modules;
    DwImage *image = dw_image_new(modules->width, modules->height);

    for (int i = 0; i < 64 * module_count(modules); i++) {
        const uint8_t *registers = pins->log.registers[i / 64];
        int x = i % 8;
        int y = i / 8 % 8;
        int digit = modules->has_columns_for_registers ? 8 - x : 1 + y;
        int bit = modules->has_columns_for_registers ? y : 7 - x;
        digit = modules->reverses_rows ? 9 - digit : digit;
        bit = modules->reverses_columns ? 7 - bit : bit;
        if (registers[15] || (registers[12] && !registers[9] && digit <= registers[11] + 1 &&
                              registers[digit] >> bit & 1))
            image->dots[dot_of(modules, i / 64, x, y)] = DW_AMBER;
    }
    return image;
}

static bool p10_is_lit(const ModulePins *pins)
{
    return !(pins->levels & ENABLE) == pins->modules.is_enabled_by_low;
}

static void light_p10(ModulePins *pins, int64_t cycles)
{
    const Modules *modules = &pins->modules;
    int group = modules->groups ? modules->groups[pins->address] - '0' : pins->address;

    pins->log.lit += cycles;
    pins->group_lit += cycles;
    pins->address_lit[pins->address] += cycles;
    pins->log.longest_lit = MAX(pins->log.longest_lit, pins->group_lit);
    for (int bit = 0; bit < 128 * module_count(modules); bit++) {
        int dot =
            dot_of(modules, bit / 128, bit % 128 / 32 * 8 + bit % 8, group + 12 - bit / 8 % 4 * 4);
        for (int pin = 0; pin < 2; pin++)
            pins->dot_lit[pin][dot] +=
                pins->latched[pin][bit] == modules->is_lit_by_one ? cycles : 0;
    }
}

/* A colour's step is the share of its group's time for which it was lit, in thirds. */
static int p10_step(const ModulePins *pins, int pin, int dot, int64_t group_time)
{
    double thirds = group_time > 0 ? 3.0 * (double)pins->dot_lit[pin][dot] / (double)group_time : 0;

    return (int)(thirds + 0.5);
}

static void end_p10_scan(ModulePins *pins, int64_t cycle)
{
    const Modules *modules = &pins->modules;
    DwImage *image = dw_image_new(modules->width, modules->height);
    ModuleLog *log = &pins->log;
    bool is_whole = pins->address_lit[0] && pins->address_lit[1] && pins->address_lit[2] &&
                    pins->address_lit[3];

    for (size_t dot = 0; dot < dw_image_area(image); dot++) {
        int red = p10_step(pins, 0, (int)dot, pins->address_lit[0]);
        image->dots[dot] =
            modules->kind == DW_SIGN_P10
                ? (red > 0 ? DW_AMBER : DW_CLEAR)
                : dw_level_colour(DW_LEVEL(
                      MIN(red, 3), MIN(p10_step(pins, 1, (int)dot, pins->address_lit[0]), 3)));
    }
    if (is_whole && pins->scan_started_at > 0 && !pins->is_scan_cut) {
        log->shortest_scan = MIN(log->shortest_scan, cycle - pins->scan_started_at);
        log->longest_scan = MAX(log->longest_scan, cycle - pins->scan_started_at);
        sight(pins, cycle, dw_image_ref(image));
    }
    dw_image_unref(image);
    pins->scan_started_at = cycle;
    pins->is_scan_cut = pins->driven == 0;
    memset(pins->address_lit, 0, sizeof pins->address_lit);
    memset(pins->dot_lit, 0, sizeof pins->dot_lit);
}

static void follow_p10(ModulePins *pins, int64_t cycle, unsigned levels)
{
    unsigned changed = levels ^ pins->levels;
    int address = (int)(levels >> ADDRESS_SHIFT & 3);
    int count = 128 * module_count(&pins->modules);

    if (!(changed & (ENABLE | LATCH)) && address == pins->address)
        return;
    if (p10_is_lit(pins)) {
        /* Either, while a group is lit, would flash the wrong dots. */
        g_assert_true(changed & ENABLE);
        light_p10(pins, cycle - pins->changed_at);
    }
    pins->changed_at = cycle;
    if (address != pins->address)
        pins->group_lit = 0;
    if (address == 0 && pins->address != 0)
        end_p10_scan(pins, cycle);
    pins->address = address;
    for (int bit = 0; (changed & levels & LATCH) && bit < count; bit++)
        for (int pin = 0; pin < 2; pin++)
            pins->latched[pin][bit] = shifted_bit(pins, pin, count, bit);
}

/* Highs must suit both older and newer parts, and lows be long enough for both and too short to
 * latch. */
static void follow_ws2812(ModulePins *pins, int64_t cycle, bool is_high)
{
    double ns = NS((double)(cycle - pins->changed_at));

    if (is_high && pins->bit_count > 0) {
        g_assert_cmpfloat(ns, >=, pins->was_one ? 580 : 700);
        g_assert_cmpfloat(ns, <=, pins->bit_count % 8 != 0 ? 1000 : 5000);
        pins->log.longest_pause = MAX(pins->log.longest_pause, cycle - pins->changed_at);
    } else if (!is_high) {
        pins->was_one = ns > 500;
        g_assert_true(pins->was_one ? ns >= 650 && ns <= 950 : ns >= 250 && ns <= 380);
        g_assert_cmpint(pins->bit_count, <, 8 * sizeof pins->bytes);
        pins->bytes[pins->bit_count / 8] =
            (uint8_t)(pins->bytes[pins->bit_count / 8] << 1 | pins->was_one);
        pins->bit_count++;
    }
    pins->changed_at = cycle;
    pins->settles_at = is_high ? 0 : cycle + US(280);
}

static DwImage *ws2812_image(ModulePins *pins)
{
    DwImage *image = dw_image_new(pins->modules.width, pins->modules.height);

    for (size_t led = 0; led < dw_image_area(image); led++) {
        const uint8_t *grb = pins->bytes + 3 * led;
        if (grb[0] || grb[1] || grb[2])
            image->dots[pins->modules.dots ? pins->modules.dots[led] : (int)led] =
                DW_RGB(grb[1], grb[0], grb[2]);
    }
    pins->bit_count = 0;
    return image;
}

static void settle(ModulePins *pins, int64_t cycle)
{
    if (pins->settles_at == 0 || cycle < pins->settles_at)
        return;
    sight(pins, pins->settles_at,
          pins->modules.kind == DW_SIGN_WS2812 ? ws2812_image(pins) : max7219_image(pins));
    pins->settles_at = 0;
}

/* Resistors hold the pins that are not driven: LOAD high, OE dark, and the others low. */
static void on_pins(int64_t cycle, unsigned levels, unsigned driven, gpointer data)
{
    ModulePins *pins = data;
    DwSignKindId kind = pins->modules.kind;

    levels =
        (levels & driven) | (~driven & (LOAD | (pins->modules.is_enabled_by_low ? ENABLE : 0)));
    /* A reset cuts a scan short. */
    pins->is_scan_cut |= driven == 0;
    pins->driven = driven;
    settle(pins, cycle);

    unsigned rising = levels & ~pins->levels;
    if (pins->log.dump && levels != pins->levels)
        g_string_append_printf(pins->log.dump, "#%" G_GINT64_FORMAT "\n%da\n%db\n%dc\n%dd\n",
                               cycle * 125 / 2, !!(levels & DATA), !!(levels & CLOCK),
                               !!(levels & LOAD), !!(levels & LEDS));
    if (rising & CLOCK) {
        /* The data must have stood before the edge. */
        g_assert_true(driven != 0 &&
                      (pins->clocks == 0 || !((levels ^ pins->levels) & (DATA | GREEN))));
        pins->shifted[0][pins->clocks % MOST_BITS] = levels & DATA;
        pins->shifted[1][pins->clocks++ % MOST_BITS] = levels & GREEN;
    }
    if (kind == DW_SIGN_MAX7219 && (rising & LOAD))
        load_max7219(pins, cycle);
    else if (kind == DW_SIGN_WS2812 && ((levels ^ pins->levels) & LEDS))
        follow_ws2812(pins, cycle, levels & LEDS);
    else if (kind == DW_SIGN_P10 || kind == DW_SIGN_P10_RED_GREEN)
        follow_p10(pins, cycle, levels);

    pins->levels = levels;
}

static void sighting_clear(gpointer sighting)
{
    dw_image_unref(((Sighting *)sighting)->image);
}

ModulePins *module_pins_new(Uno *uno, const Modules *modules)
{
    ModulePins *pins = g_new0(ModulePins, 1);

    pins->uno = uno;
    pins->modules = *modules;
    pins->levels = LOAD | (modules->is_enabled_by_low ? ENABLE : 0);
    pins->log.sightings = g_array_new(FALSE, FALSE, sizeof(Sighting));
    g_array_set_clear_func(pins->log.sightings, sighting_clear);
    g_array_append_vals(pins->log.sightings,
                        &(Sighting){0, dw_image_new(modules->width, modules->height)}, 1);
    module_pins_restart_log(pins);
    uno_watch(uno, on_pins, pins);
    return pins;
}

void module_pins_free(ModulePins *pins)
{
    uno_watch(pins->uno, NULL, NULL);
    g_array_unref(pins->log.sightings);
    g_free(pins);
}

ModuleLog *module_pins_log(ModulePins *pins)
{
    int64_t now = US(uno_now(pins->uno));

    settle(pins, now);
    if (pins->modules.kind != DW_SIGN_MAX7219 && pins->modules.kind != DW_SIGN_WS2812 &&
        p10_is_lit(pins))
        pins->log.longest_lit =
            MAX(pins->log.longest_lit, pins->group_lit + now - pins->changed_at);
    return &pins->log;
}

DwImage *module_pins_look(ModulePins *pins)
{
    GArray *sightings = module_pins_log(pins)->sightings;

    return g_array_index(sightings, Sighting, sightings->len - 1).image;
}

void module_pins_restart_log(ModulePins *pins)
{
    ModuleLog *log = module_pins_log(pins);

    g_array_remove_range(log->sightings, 0, log->sightings->len - 1);
    log->showings = 0;
    log->shortest_scan = INT64_MAX;
    log->longest_scan = log->longest_lit = log->lit = log->longest_pause = 0;
}
