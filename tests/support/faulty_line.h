/* A cable to a virtual board that does harm on request, in simulated time. */
#pragma once

#include "devices/device.h"
#include "virtual/board.h"

typedef enum {
    FAULT_NONE,
    FAULT_DROP,
    FAULT_REPLACE,
    FAULT_FLIP,
    FAULT_REPEAT,
    FAULT_RESET,
    FAULT_UNPLUG,
} FaultKind;

enum {
    TO_BOARD,
    TO_HOST,
};

typedef struct {
    DwVirtualBoard *board;
    /* Bytes so far, in each direction. */
    int counts[2];

    /* Strikes the byte with this count in this direction, and again every `period` if not 0. */
    FaultKind fault;
    int direction;
    int position;
    int period;
    /* What FAULT_REPLACE puts in the byte's place, or the bits that FAULT_FLIP turns. */
    uint8_t value;
    bool has_struck;
    bool is_unplugged;
    /* If not 0, nothing passes at a higher rate. */
    int fastest_baud;

    /* If set, is shown the LEDs once for every scan. */
    void (*watch)(const DwImage *image, gpointer data);
    gpointer watch_data;
    int64_t watched_until;
} FaultyLine;

/* To a virtual panel. */
FaultyLine *faulty_line_new(void);
FaultyLine *faulty_line_new_for(const DwVirtualKind *kind);
void faulty_line_free(FaultyLine *line);
DwPort *faulty_line_port(FaultyLine *line);
DwDevice *faulty_line_device(FaultyLine *line, DwProtocol protocol);
/* Lets time pass, and returns what the LEDs then show. */
DwImage *faulty_line_look(FaultyLine *line, int after_ms);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FaultyLine, faulty_line_free)
