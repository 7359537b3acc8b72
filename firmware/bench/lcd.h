/* An HD44780 on a 4-bit bus that cannot be read, so each step waits out the data sheet's time. */
#pragma once

#include "common/target.h"

void lcd_start(void);
/* `codes` has whole rows. */
void lcd_show(const uint8_t *glyphs, const uint8_t *codes, uint8_t columns, uint8_t rows);
