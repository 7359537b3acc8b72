/*
 * What listens at the end of a matrix's cable, in simulated time: an Adalight sketch on an
 * Arduino, or WLED. Each has the faults that its own source has.
 */
#pragma once

#include "devices/device.h"

typedef struct {
    /* WLED takes TPM2 too, and obeys stray bytes as commands. */
    bool is_wled;
    bool greets;
    /* Set when it has obeyed such a byte. */
    bool has_changed_baud;
    /* It hears nothing until then, counted from the opening of the port. */
    int boot_ms;
    /* How much slower than its nominal rate the adapter is. */
    double slowness;

    /* Of GBytes: the LEDs' colours, each time that they were shown. */
    GPtrArray *shown;
    int64_t first_byte_at;
} MatrixReceiver;

DwDevice *matrix_receiver_attach(MatrixReceiver *receiver, DwProtocol protocol);
void matrix_receiver_clear(MatrixReceiver *receiver);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MatrixReceiver, matrix_receiver_clear)
