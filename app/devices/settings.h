/* How to reach a board. */
#pragma once

#include "link/port.h"
#include "signs/wiring.h"
#include "virtual/board.h"

#define DW_MIN_BAUD 50
#define DW_MAX_BAUD 4000000

typedef struct DwDriver DwDriver;

typedef struct {
    DwCorner corner;
    bool by_columns;
    bool serpentine;
    int brightness_percent;
} DwMatrixSettings;

typedef DwPort *(*DwPortOpener)(gpointer data, GCancellable *cancellable, GError **error);

typedef struct {
    const char *port;
    /* NULL finds out what is attached. */
    const DwDriver *driver;
    /* 0 for the protocol's own rate. On the link it is the highest rate to step up to. */
    int baud;
    DwMatrixSettings wiring;
    /* Play from here what is too long for the board's memory. */
    bool may_stream;
    /* Lay a marquee out again for the board, if that has another size. */
    bool fits_messages;
    /* If set, a virtual port leads to this board instead of a new one. */
    DwVirtualBoard *virtual_board;
    /* If set, opens the port in place of its name. */
    DwPortOpener open_port;
    gpointer open_port_data;
} DwDeviceSettings;
