/* Eight LEDs, with one pattern or several in turn. */
#pragma once

#include "bench/bench_protocol.h"
#include "bench/sketch.h"
#include "devices/request_batch.h"

#define DW_USUAL_BAR_STEP_MS 120
#define DW_LEAST_BAR_STEP_MS 10
#define DW_MOST_BAR_STEP_MS 60000

typedef struct {
    bool is_active_low;
    int step_ms;
    int count;
    /* The lit ones; the leftmost is bit 7. */
    uint8_t patterns[BENCH_MOST_PATTERNS];
    /* The one that the sketch shows. */
    int shown;
} DwLedBar;

/* Patterns such as 10100101, 0xA5 or 165, or the names of running lights, with commas or spaces
 * between. */
bool dw_led_bar_set_text(DwLedBar *bar, const char *text, GError **error);

/* A row for each pattern. */
DwImage *dw_led_bar_dots(const DwLedBar *bar);
DwSketch dw_led_bar_sketch(const DwLedBar *bar);
char *dw_led_bar_table(const DwLedBar *bar);
void dw_led_bar_pack(const DwLedBar *bar, DwRequestBatch *batch);
