/* Plays the program at MARQUEE.playing. */
#pragma once

#include "common/target.h"

/* Whether the bank holds a program of this size that can be played. */
bool program_is_sound(uint16_t bank, uint16_t size);
void program_start(void);
/* Goes on at the same step of a program whose segments are timed like those of the last. */
void program_carry_on(uint16_t last_bank);
void program_tick(void);
