/* A cable to a board that does harm on request, in simulated time. */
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

typedef struct {
    FaultKind kind;
    uint8_t value;
} Fault;

#define FAULT_COUNT 9
/* What a fault loop does to each byte in turn. */
extern const Fault every_fault[FAULT_COUNT];

enum {
    TO_BOARD,
    TO_HOST,
};

/* What is at the cable's other end, as virtual/board.h describes its functions. */
typedef struct {
    int64_t (*now)(gpointer board);
    /* It gives what the LEDs then show, if `image` is not NULL. */
    void (*advance)(gpointer board, int64_t time, DwImage **image);
    void (*send)(gpointer board, const uint8_t *byte, int baud);
    size_t (*run)(gpointer board, int64_t deadline, int baud, uint8_t *byte);
    int64_t (*input_ends)(gpointer board);
    void (*reset)(gpointer board);
    GDestroyNotify release;
} FarEnd;

typedef struct {
    const FarEnd *end;
    gpointer board;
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
FaultyLine *faulty_line_new_to(const FarEnd *end, gpointer board);
void faulty_line_free(FaultyLine *line);
DwPort *faulty_line_port(FaultyLine *line);
DwDevice *faulty_line_device(FaultyLine *line, DwProtocol protocol);
DwDevice *faulty_line_device_for(FaultyLine *line, const DwSign *sign);
/* Lets time pass, and returns what the LEDs then show. */
DwImage *faulty_line_look(FaultyLine *line, int after_ms);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FaultyLine, faulty_line_free)
