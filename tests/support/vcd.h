/* The trace that ucsim leaves. */
#pragma once

#include <glib.h>

/* In place of an address on the bus. */
#define VCD_P1 1

typedef struct {
    double us;
    int address;
    guint8 value;
} VcdChange;

/* Of VcdChange: those at one address, or with 0 all. */
GArray *vcd_read(const char *path, int address);
