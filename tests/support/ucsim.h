/* panel.hex in ucsim, in step with the test: simulated time passes only when asked to. */
#pragma once

#include "devices/device.h"
#include "support/pin_trace.h"

typedef struct Ucsim Ucsim;

Ucsim *ucsim_start(void);
/* In microseconds since reset. */
int64_t ucsim_now(const Ucsim *sim);
/* The bytes arrive back to back, at the rate that the chip listens at. */
void ucsim_feed(Ucsim *sim, const uint8_t *data, size_t size);
/* Overshoots by a millisecond at most. */
void ucsim_run(Ucsim *sim, int ms);
/* The rate that timer 1 is set to. */
int ucsim_baud(Ucsim *sim);
int ucsim_highest_stack_pointer(Ucsim *sim);

/* Bytes written at another rate than the chip's are lost. */
DwPort *ucsim_port(Ucsim *sim);
DwDevice *ucsim_device(Ucsim *sim, const DwDriver *driver);

/* Ends the simulation, and returns what happened at the pins. */
PinTrace *ucsim_finish(Ucsim *sim);
