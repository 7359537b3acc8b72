/* Getting sole use of a serial device, and saying why not. */
#pragma once

#include "base/base.h"

/*
 * Returns a locked descriptor, or -1. It changes none of the line's settings, so a program that
 * already has the port is not disturbed. `label` is the port's name in errors.
 */
int dw_serial_claim(const char *device, const char *label, GError **error);

/* Sets the error for a port that another program has, and gives false. */
bool dw_serial_fail_busy(const char *label, GError **error);
