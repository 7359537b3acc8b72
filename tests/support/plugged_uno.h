/* An older Nano with its real boot loader, behind a pseudo-terminal, running in real time on a
 * thread. */
#pragma once

#include "support/module_pins.h"

typedef struct PluggedUno PluggedUno;

/* `port` becomes a link to the terminal, and opening that resets the chip. `hex` may be NULL. */
PluggedUno *plugged_uno_new(const char *port, const char *hex, const Modules *modules);
void plugged_uno_free(PluggedUno *plugged);
/* Once the boot loader has had this many more bytes, the cable is pulled, and a moment later
 * plugged in again. */
void plugged_uno_pull_after(PluggedUno *plugged, int bytes);
/* Copies of what the LEDs show, and of the flash. */
DwImage *plugged_uno_look(PluggedUno *plugged);
GBytes *plugged_uno_flash(PluggedUno *plugged);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PluggedUno, plugged_uno_free)
