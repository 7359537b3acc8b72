/* Runs avrdude on an Uno's or Nano's boot loader. It touches only the flash. Calls block. */
#pragma once

#include "base/base.h"

typedef struct {
    /* A serial device's path. We must not have it open. */
    const char *port;
    GCancellable *cancellable;
    /* It may be NULL. It gets how much of this call is done, from 0 to 1. */
    void (*progress)(double share, gpointer data);
    gpointer data;
    /* The boot loader's rate, once a call has found it; start with 0. */
    int baud;
} DwAvrdude;

/* The error says how to install it. */
bool dw_avrdude_check_present(GError **error);
/* The flash below the boot loader, without the erased bytes at its end. */
GBytes *dw_avrdude_read(DwAvrdude *avrdude, GError **error);
/* Writes and verifies the pages that the Intel HEX text has, and leaves the others. */
bool dw_avrdude_write(DwAvrdude *avrdude, GBytes *hex, GError **error);
