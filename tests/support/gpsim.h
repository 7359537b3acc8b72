/* A hex file in gpsim, in step with the test, with recorders on its pins. */
#pragma once

#include "link/port.h"

typedef struct Gpsim Gpsim;

typedef struct {
    int64_t cycle;
    bool level;
} Edge;

/* `pins` are such as "portc2", and end with NULL. A cycle is 200 ns. */
Gpsim *gpsim_start(const char *processor, const char *hex, const char *const *pins);
int64_t gpsim_cycle(const Gpsim *sim);
void gpsim_run(Gpsim *sim, int64_t cycles);
/* To the chip's USART, at the port's own rate. */
DwPort *gpsim_port(Gpsim *sim);
void gpsim_stop(Gpsim *sim);
/* After the stop. Of Edge, from this cycle on. */
GArray *gpsim_edges(const char *pin, int64_t from);
