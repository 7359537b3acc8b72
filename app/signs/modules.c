#include "signs/modules.h"

#include "arduino/arduino_protocol.h"

/* The last four have no name but the one that Arduino libraries give them. */
const char *const dw_module_names[] = {"fc16",      "generic",   "parola",
                                       "icstation", "dr1cr0rr1", "dr0cr0rr0",
                                       "dr0cr0rr1", "dr0cr1rr1", NULL};
const char *const dw_module_titles[] = {"FC-16",     N_("Generic"), "Parola",
                                        "ICStation", "DR1CR0RR1",   "DR0CR0RR0",
                                        "DR0CR0RR1", "DR0CR1RR1",   NULL};
const char *const dw_group_names[] = {"0123", "0132", "0213", "0231", "0312", "0321", "1023",
                                      "1032", "1203", "1230", "1302", "1320", "2013", "2031",
                                      "2103", "2130", "2301", "2310", "3012", "3021", "3102",
                                      "3120", "3201", "3210", NULL};

/* By dw_module_names: where the first register's highest bit is, and which way its bits run. */
static const struct {
    DwCorner corner;
    DwOrder order;
} max7219_paths[] = {
    {DW_CORNER_TOP_LEFT, DW_BY_ROWS},       {DW_CORNER_TOP_RIGHT, DW_BY_COLUMNS},
    {DW_CORNER_TOP_RIGHT, DW_BY_ROWS},      {DW_CORNER_BOTTOM_RIGHT, DW_BY_ROWS},
    {DW_CORNER_BOTTOM_LEFT, DW_BY_ROWS},    {DW_CORNER_BOTTOM_RIGHT, DW_BY_COLUMNS},
    {DW_CORNER_BOTTOM_LEFT, DW_BY_COLUMNS}, {DW_CORNER_TOP_LEFT, DW_BY_COLUMNS},
};

static int tile_count(const DwWiring *wiring)
{
    return MAX(wiring->tile_columns, 1) * MAX(wiring->tile_rows, 1);
}

static bool check_modules(const DwSign *sign, GError **error)
{
    const DwSignKind *kind = dw_sign_kind(sign);
    int module_leds = kind->module_width * kind->module_height;

    if (sign->width % kind->module_width != 0 || sign->height % kind->module_height != 0)
        return dw_fail(error, DW_ERROR_USAGE,
                       _("%d×%d cannot be made of whole modules, each of which is %d×%d"),
                       sign->width, sign->height, kind->module_width, kind->module_height);
    if (sign->width * sign->height > kind->most_leds)
        return dw_fail(error, DW_ERROR_USAGE,
                       _("%d×%d takes %d modules, and an Arduino drives at most %d of this kind"),
                       sign->width, sign->height, sign->width * sign->height / module_leds,
                       kind->most_leds / module_leds);
    return dw_wiring_check(&sign->wiring, sign->width / kind->module_width,
                           sign->height / kind->module_height, NULL) ||
           dw_fail(error, DW_ERROR_USAGE, _("%d×%d tiles would cut through the modules"),
                   sign->wiring.tile_columns, sign->wiring.tile_rows);
}

bool dw_modules_check(const DwSign *sign, GError **error)
{
    g_return_val_if_fail(dw_sign_is_on_arduino(sign), false);

    if (dw_sign_has_modules(sign))
        return check_modules(sign, error);
    if (sign->width * sign->height > dw_sign_kind(sign)->most_leds)
        return dw_fail(error, DW_ERROR_USAGE,
                       _("%d×%d is %d LEDs, and an Arduino drives at most %d; WLED drives more"),
                       sign->width, sign->height, sign->width * sign->height,
                       dw_sign_kind(sign)->most_leds);
    return tile_count(&sign->wiring) <= ARDUINO_MOST_TILES ||
           dw_fail(error, DW_ERROR_USAGE, _("an Arduino drives at most %d tiles"),
                   ARDUINO_MOST_TILES);
}

DwWiring dw_sign_wiring(const DwSign *sign)
{
    DwWiring wiring = sign->wiring;

    if (!dw_sign_has_modules(sign))
        return wiring;
    wiring.leds = (DwPath){0};
    if (tile_count(&wiring) == 1) {
        wiring.tile_columns = MAX(sign->width / dw_sign_kind(sign)->module_width, 1);
        wiring.tile_rows = MAX(sign->height / dw_sign_kind(sign)->module_height, 1);
    }
    return wiring;
}

static int *p10_chain(const DwWiring *wiring)
{
    int *chain = g_new0(int, (size_t)P10_WIDTH *P10_HEIGHT);
    int *next = chain;

    for (const char *group = dw_group_names[wiring->groups]; *group; group++)
        for (int left = 0; left < P10_WIDTH; left += 8)
            for (int y = P10_HEIGHT - P10_GROUPS + *group - '0'; y >= 0; y -= P10_GROUPS)
                for (int x = left; x < left + 8; x++)
                    *next++ = y * P10_WIDTH + x;
    return chain;
}

static int *module_chain(const DwSign *sign)
{
    DwPath path = {.corner = max7219_paths[sign->wiring.module].corner,
                   .order = max7219_paths[sign->wiring.module].order};

    return sign->kind == DW_SIGN_MAX7219
               ? dw_wiring_chain(&(DwWiring){.leds = path}, MAX7219_SIDE, MAX7219_SIDE)
               : p10_chain(&sign->wiring);
}

int *dw_sign_chain(const DwSign *sign)
{
    g_return_val_if_fail(sign->width > 0, NULL);

    if (!dw_sign_has_modules(sign))
        return dw_wiring_chain(&sign->wiring, sign->width, sign->height);

    DwWiring wiring = dw_sign_wiring(sign);
    int width = dw_sign_kind(sign)->module_width;
    int height = dw_sign_kind(sign)->module_height;
    int across = sign->width / width;
    int count = across * sign->height / height;
    int in_line =
        count / (wiring.tiles.order == DW_BY_COLUMNS ? wiring.tile_columns : wiring.tile_rows);
    g_autofree int *modules = dw_wiring_chain(&wiring, across, sign->height / height);
    g_autofree int *inside = module_chain(sign);
    int *chain = g_new(int, (size_t)sign->width * sign->height);

    for (int i = 0; i < sign->width * sign->height; i++) {
        int module = i / (width * height);
        int dot = inside[i % (width * height)];
        if (wiring.tiles_turned && module / in_line % 2 == 1)
            dot = width * height - 1 - dot;
        chain[i] = (modules[module] / across * height + dot / width) * sign->width +
                   modules[module] % across * width + dot % width;
    }
    return chain;
}

/* One-colour panels light on 0. The one driver that we found for two colours sends 1. */
bool dw_p10_lights_low(const DwSign *sign)
{
    return (sign->kind == DW_SIGN_P10) != sign->wiring.inverts_data;
}

/* A MAX7219's step n lights a dot for (2n + 1)/32 of the time. */
double dw_module_duty(const DwSign *sign)
{
    int step = MAX7219_INTENSITY(sign->brightness_percent);

    return sign->kind == DW_SIGN_MAX7219 && sign->brightness_percent > 0
               ? (2 * step + 1) / 31.0
               : sign->brightness_percent / 100.0;
}
