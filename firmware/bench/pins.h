/* What the chip layer, or the virtual board, provides. Values are the pins' levels. */
#pragma once

#include "common/target.h"

/* Puts four bits on the LCD's bus, and pulses E. */
void pins_lcd_nibble(bool is_data, uint8_t nibble);
void pins_wait_us(uint16_t us);
/* Segment a is bit 0 and the point bit 7. */
void pins_segments(uint8_t levels);
/* The leftmost digit is bit 0. */
void pins_digits(uint8_t levels);
void pins_leds(uint8_t levels);
void pins_pwm(uint8_t control_a, uint8_t control_b, uint16_t top, uint16_t compare);
