/* The serial line, as each chip layer and the virtual boards provide it. */
#pragma once

#include "common/target.h"

#ifdef __SDCC_mcs51
/* It touches no register, so callers need no stack to save theirs. */
#pragma callee_saves uart_waiting
#endif

uint8_t uart_waiting(void);
/* Call only while uart_waiting() is not 0. */
uint8_t uart_take(void);
void uart_put(uint8_t byte);
/* Takes a LINK_RATE_ value, and first lets the last byte leave. */
void uart_set_rate(uint8_t rate);
