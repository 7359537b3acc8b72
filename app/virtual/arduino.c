/*
 * The virtual Arduinos: the firmware's portable code, with its pins wired to a model of the
 * modules. Their options are a sign's properties, which say how those are really laid out. Each
 * starts as if its firmware had been installed for that layout.
 */
#include "virtual/board.h"

#include "arduino/max7219.h"
#include "arduino/p10.h"
#include "arduino/pins.h"
#include "arduino/store_image.h"
#include "common/link.h"
#include "virtual/layout.h"
#include "virtual/module_model.h"

#define WS2812_BYTE_US 10

typedef struct {
    DwSign layout;
    uint8_t store[ARDUINO_STORE_BYTES];
    DwModuleModel model;
    struct {
        LinkState link;
        ArduinoState core;
        Max7219State max7219;
        P10State p10;
        bool is_scanning;
        bool is_ever_lit;
        bool enable_is_low;
    } chip;
} VirtualArduino;

static _Thread_local VirtualArduino *wired;

static void wire_up(VirtualArduino *arduino)
{
    wired = arduino;
    link_state = &arduino->chip.link;
    arduino_state = &arduino->chip.core;
    max7219_state = &arduino->chip.max7219;
    p10_state = &arduino->chip.p10;
}

uint8_t store_byte(uint16_t offset)
{
    return offset < sizeof wired->store ? wired->store[offset] : 0xFF;
}

void store_read(uint8_t *bytes, uint16_t offset, uint16_t count)
{
    for (int i = 0; i < count; i++)
        bytes[i] = store_byte(offset + i);
}

uint8_t bits_reversed(uint8_t byte)
{
    uint8_t reversed = 0;

    for (int bit = 0; bit < 8; bit++)
        reversed |= (byte >> bit & 1) << (7 - bit);
    return reversed;
}

void bytes_shift_left(uint8_t *end, uint8_t count)
{
    for (uint8_t *byte = end - count; byte < end; byte++)
        *byte = (uint8_t)(*byte << 1 | (byte + 1 < end ? byte[1] >> 7 : 0));
}

void spi_start(uint8_t byte)
{
    dw_module_model_shift(&wired->model, byte, 0);
}

void spi_wait(void)
{
}

void max7219_open(void)
{
}

void max7219_load(bool is_high)
{
    if (is_high)
        dw_max7219_model_load(&wired->model, &wired->layout);
}

void hub12_open(bool has_two_colours, bool enable_is_low, uint8_t brightness_percent)
{
    wired->chip.is_scanning = true;
    wired->chip.is_ever_lit = brightness_percent > 0;
    wired->chip.enable_is_low = enable_is_low;
}

void hub12_close(void)
{
    wired->chip.is_scanning = false;
}

void hub12_latch(uint8_t address)
{
    dw_p10_model_latch(&wired->model, address);
}

/* With the wrong level for OE, a panel is lit only for the moments in which it should be dark. */
void hub12_light(bool is_lit)
{
    if (is_lit && wired->chip.is_ever_lit &&
        wired->chip.enable_is_low == wired->layout.wiring.inverts_enable)
        dw_p10_model_light(&wired->model, &wired->layout);
}

void hub12_put_pair(uint8_t red, uint8_t green)
{
    dw_module_model_shift(&wired->model, red, green);
}

void hub12_idle(void)
{
    p10_slot();
}

void ws2812_begin(void)
{
    wired->model.led_bytes = 0;
}

void ws2812_end(void)
{
    dw_virtual_board_delay((int)(wired->model.led_bytes * WS2812_BYTE_US / 1000));
}

void ws2812_put(uint8_t byte)
{
    dw_ws2812_model_put(&wired->model, byte);
}

void ws2812_listen(void)
{
}

/* The modules lose their power too. */
static void start(VirtualArduino *arduino, DwSignKindId kind)
{
    int board = dw_sign_kinds[kind].arduino_board;

    if (arduino->layout.kind == DW_SIGN_ANY)
        memset(arduino->store, 0xFF, sizeof arduino->store);
    dw_layout_start(&arduino->layout, kind);
    memset(&arduino->chip, 0, sizeof arduino->chip);
    memset(&arduino->model, 0, sizeof arduino->model);
    wire_up(arduino);
    arduino_init(board == LINK_BOARD_MAX7219 ? &max7219_display
                 : board == LINK_BOARD_P10   ? &p10_display
                                             : &ws2812_display);
}

static void poll(gpointer state)
{
    wire_up(state);
    arduino_poll();
}

static void tick(gpointer state)
{
    wire_up(state);
    arduino_pass_time(LINK_TICK_MS);
}

/* Scans between two looks change nothing, so only this one runs: to the end of one, and one more.
 */
static DwImage *look(gpointer state)
{
    wire_up(state);
    for (int scan = 0; scan < 2; scan++) {
        memset(wired->model.lit_slots, 0, sizeof wired->model.lit_slots);
        while (wired->chip.is_scanning) {
            p10_slot();
            if (p10_state->address == 0 && p10_state->slot == 0)
                break;
        }
    }
    return dw_module_model_image(&wired->model, &wired->layout);
}

static void write_store(gpointer state, GBytes *store)
{
    VirtualArduino *arduino = state;

    memcpy(arduino->store, g_bytes_get_data(store, NULL),
           MIN(g_bytes_get_size(store), sizeof arduino->store));
    start(arduino, arduino->layout.kind);
}

static bool take_option(gpointer state, const char *option, GError **error)
{
    return dw_layout_take_option(&((VirtualArduino *)state)->layout, option, error);
}

static bool check_options(gpointer state, GError **error)
{
    DwSign *layout = &((VirtualArduino *)state)->layout;

    layout->supply_amperes = 0;

    g_autoptr(GBytes) store =
        dw_layout_check(layout, error) ? dw_store_image_new(layout, NULL, NULL, NULL, error) : NULL;
    if (store)
        write_store(state, store);
    return store != NULL;
}

#define VIRTUAL_ARDUINO(id, KIND, COLOURS, own_name, short_title, long_title)                      \
    static void power_on_##id(gpointer state)                                                      \
    {                                                                                              \
        start(state, DW_SIGN_##KIND);                                                              \
    }                                                                                              \
    const DwVirtualKind dw_virtual_##id = {.name = (own_name),                                     \
                                           .title = (short_title),                                 \
                                           .description = (long_title),                            \
                                           .state_size = sizeof(VirtualArduino),                   \
                                           .power_on = power_on_##id,                              \
                                           .poll = poll,                                           \
                                           .tick = tick,                                           \
                                           .look = look,                                           \
                                           .colours = DW_COLOURS_##COLOURS,                        \
                                           .twin_of = DW_SIGN_##KIND,                              \
                                           .protocols = 1 << DW_PROTOCOL_LINK,                     \
                                           .has_layout = true,                                     \
                                           .option = "",                                           \
                                           .take_option = take_option,                             \
                                           .check_options = check_options,                         \
                                           .write_store = write_store}

VIRTUAL_ARDUINO(max7219, MAX7219, MONO, "max7219", N_("Virtual MAX7219"),
                N_("Virtual Arduino with MAX7219 modules"));
VIRTUAL_ARDUINO(p10, P10, MONO, "p10", N_("Virtual P10"), N_("Virtual Arduino with P10 panels"));
VIRTUAL_ARDUINO(p10_red_green, P10_RED_GREEN, RED_GREEN, "p10-red-green", N_("Virtual P10"),
                N_("Virtual Arduino with red and green P10 panels"));
VIRTUAL_ARDUINO(ws2812, WS2812, RGB, "ws2812", N_("Virtual WS2812"),
                N_("Virtual Arduino with WS2812 LEDs"));
