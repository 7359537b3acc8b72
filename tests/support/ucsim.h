/* A hex file in ucsim, in step with the test: simulated time passes only when asked to. */
#pragma once

#include "devices/device.h"
#include "support/pin_trace.h"

typedef struct Ucsim Ucsim;

#define UCSIM_USUAL_CRYSTAL 11059200

bool ucsim_is_absent(void);
/* Skips the test that is running; or, in place of adding any, the whole program. */
void ucsim_skip(void);
int ucsim_skip_all(void);

/* With panel.hex. */
Ucsim *ucsim_start(void);
Ucsim *ucsim_start_hex(const char *hex, int crystal_hz);
/* In microseconds since reset. */
int64_t ucsim_now(const Ucsim *sim);
/* The bytes arrive back to back, at the rate that the chip listens at. */
void ucsim_feed(Ucsim *sim, const uint8_t *data, size_t size);
/* Overshoots by a millisecond at most. */
void ucsim_run(Ucsim *sim, int ms);
/* A console command. */
void ucsim_tell(Ucsim *sim, const char *command);
/* All 64 KB of the external RAM. */
void ucsim_fill_ram(Ucsim *sim, const uint8_t *bytes);
/* How long a USB adapter holds each reply; at first, not at all. */
void ucsim_set_latency(Ucsim *sim, int ms);
/* The rate that timer 1 is set to. */
int ucsim_baud(Ucsim *sim);
int ucsim_highest_stack_pointer(Ucsim *sim);

/* Bytes written at another rate than the chip's are lost. */
DwPort *ucsim_port(Ucsim *sim);
DwDevice *ucsim_device(Ucsim *sim, DwProtocol protocol);

/* Ends the simulation, and leaves its trace in pins.vcd. */
void ucsim_stop(Ucsim *sim);
/* The same, and returns what happened at the panel's pins. */
PinTrace *ucsim_finish(Ucsim *sim);
