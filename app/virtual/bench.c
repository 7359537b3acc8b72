#include "virtual/bench.h"

#include "bench/pins.h"
#include "virtual/board.h"

static _Thread_local DwVirtualBench *wired;

static void wire_up(DwVirtualBench *board)
{
    wired = board;
    link_state = &board->link;
    bench_state = &board->bench;
}

static void take_lcd_byte(DwLcdModel *lcd, bool is_data, uint8_t byte)
{
    if (is_data && lcd->in_glyphs) {
        lcd->glyphs[lcd->address++ % sizeof lcd->glyphs] = byte;
    } else if (is_data) {
        lcd->text[lcd->address++ % sizeof lcd->text] = byte;
    } else if (byte >= 0x40) {
        lcd->in_glyphs = byte < 0x80;
        lcd->address = byte & (lcd->in_glyphs ? 0x3F : 0x7F);
    } else if (byte >= 0x20) {
        lcd->has_four_bits = !(byte & 0x10);
    } else if (byte == 0x01) {
        memset(lcd->text, ' ', sizeof lcd->text);
    }
}

void pins_lcd_nibble(bool is_data, uint8_t nibble)
{
    DwLcdModel *lcd = &wired->lcd;
    int held = lcd->held;

    lcd->held = lcd->has_four_bits && held < 0 ? nibble : -1;
    if (lcd->held < 0)
        take_lcd_byte(lcd, is_data, held < 0 ? nibble << 4 : held << 4 | nibble);
}

/* The model's LCD is never busy. */
void pins_wait_us(uint16_t us)
{
}

void pins_segments(uint8_t levels)
{
    wired->segment_pins = levels;
}

void pins_digits(uint8_t levels)
{
    for (int digit = 0; digit < BENCH_DIGITS; digit++)
        if (levels == 1 << digit || (levels ^ 0x0F) == 1 << digit)
            wired->digit_segments[digit] = wired->segment_pins;
}

void pins_leds(uint8_t levels)
{
    wired->led_pins = levels;
}

void pins_pwm(uint8_t control_a, uint8_t control_b, uint16_t top, uint16_t compare)
{
    memcpy(wired->pwm_registers, (uint16_t[]){control_a, control_b, top, compare},
           sizeof wired->pwm_registers);
}

static void power_on(gpointer state)
{
    *(DwVirtualBench *)state = (DwVirtualBench){.lcd.held = -1};
    wire_up(state);
    bench_init();
}

static void poll(gpointer state)
{
    wire_up(state);
    bench_poll();
}

static void tick(gpointer state)
{
    wire_up(state);
    for (int ms = 0; ms < LINK_TICK_MS; ms++)
        bench_every_ms();
    bench_poll();
}

const DwVirtualKind dw_virtual_bench = {
    .name = "bench",
    .title = N_("Virtual bench"),
    .description = N_("Virtual bench board"),
    .state_size = sizeof(DwVirtualBench),
    .power_on = power_on,
    .poll = poll,
    .tick = tick,
};
