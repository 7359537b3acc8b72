/* An ATmega32 at 16 MHz in simavr, in step with the test. */
#pragma once

#include "link/port.h"

#include <sim_avr.h>

#define AVR_CYCLES_A_US 16

/* What simavr prints goes to simavr.log. */
avr_t *avr_start(const char *hex);
void avr_pass(avr_t *avr, int64_t us);
/* Calls `work` with standard output going to the log. */
void avr_quietly(void (*work)(gpointer data), gpointer data);
DwPort *avr_port(avr_t *avr);
avr_irq_t *avr_pin(avr_t *avr, char port, int bit);
/* Measures the pin's last whole period, and its high time, in cycles. */
void avr_measure_pulses(avr_t *avr, char port, int bit, int64_t us, int64_t *period, int64_t *high);
