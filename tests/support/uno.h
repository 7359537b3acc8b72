/*
 * An Arduino Uno in simavr, corrected by the data sheet: its SPI makes edges and takes its time,
 * its receiver holds three bytes and hears only its own rate, its transmitter has a holding
 * register, an interrupt takes four cycles to enter, and only the boot loader may write the flash.
 */
#pragma once

#include "devices/device.h"

#include <sim_avr.h>

#define UNO_CYCLES_A_US 16
#define UNO_PIN(number) (1U << (number))
#define OLD_NANO_BOOT_LOADER                                                                       \
    "/usr/share/arduino/hardware/arduino/avr/bootloaders/atmega/ATmegaBOOT_168_atmega328.hex"

typedef struct Uno Uno;

/* `levels` and `driven` have a bit for each of D0 to D13. */
typedef void (*UnoWatcher)(int64_t cycle, unsigned levels, unsigned driven, gpointer data);

typedef struct {
    /* Bytes that came while the receiver was full. */
    int overruns;
    /* The link's frames that have been sent to it, less those that it has sent. */
    int unanswered;
    int resets;
    /* The lowest address that the stack has reached. */
    int lowest_stack;
    /* The longest pass of the firmware's main loop. A test may set it to 0. */
    int64_t longest_pass;
} UnoCounts;

/* It has erased flash, and starts at the boot loader's address if it is given one. */
Uno *uno_new(const char *boot_loader);
void uno_free(Uno *uno);
/* Every block of an Intel HEX file. The chip then starts afresh. */
void uno_load(Uno *uno, const char *hex);
avr_t *uno_chip(Uno *uno);
UnoCounts *uno_counts(Uno *uno);
void uno_watch(Uno *uno, UnoWatcher watcher, gpointer data);
/* Lets time leap while the firmware's main loop only waits, which delays its work by up to 0.1 ms.
 */
void uno_skip_waiting(Uno *uno);
/* RAM is rubbish afterwards. */
void uno_reset(Uno *uno);

/* As their namesakes for a virtual board, in microseconds. */
int64_t uno_now(Uno *uno);
void uno_advance(Uno *uno, int64_t time);
void uno_send(Uno *uno, const uint8_t *data, size_t size, int baud);
size_t uno_run(Uno *uno, int64_t deadline, int baud, uint8_t *data, size_t size);
int64_t uno_input_ends(Uno *uno);
bool uno_is_sending(Uno *uno);

/* A device whose adapter holds each reply for 1 ms. The Uno must outlast it. */
DwDevice *uno_device(Uno *uno, const DwSign *sign);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Uno, uno_free)
