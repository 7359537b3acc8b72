/* A character LCD with an HD44780, and its usual character set, A00. */
#pragma once

#include "bench/bench_protocol.h"
#include "bench/sketch.h"
#include "devices/request_batch.h"

typedef struct {
    int columns;
    int rows;
    /* Row after row. */
    uint8_t codes[BENCH_MOST_ROWS * BENCH_MOST_COLUMNS];
    /* A byte for each row of dots, the leftmost in bit 4. */
    uint8_t glyphs[BENCH_GLYPHS][BENCH_GLYPH_HEIGHT];
} DwLcd;

/* "\n" starts a row, and "\0" to "\7" are the custom characters. After a failure, what fitted is
 * there. */
bool dw_lcd_set_text(DwLcd *lcd, int columns, int rows, const char *text, GError **error);
/* From frames of 5×8, or from one that has them side by side. */
bool dw_lcd_set_glyphs(DwLcd *lcd, const DwDocument *document, GError **error);

DwImage *dw_lcd_dots(const DwLcd *lcd);
DwSketch dw_lcd_sketch(const DwLcd *lcd);
char *dw_lcd_table(const DwLcd *lcd);
void dw_lcd_pack(const DwLcd *lcd, DwRequestBatch *batch);
