/*
 * A byte stream to a board, or datagrams and HTTP to one on the network.
 * Calls block, so the window makes them on a thread.
 * Each port has its own clock, in microseconds; a simulated board's runs in simulated time.
 */
#pragma once

#include "link/datagrams.h"
#include "link/http.h"

#define DW_MS(ms) ((int64_t)(ms)*1000)

typedef struct DwPort DwPort;

typedef struct {
    bool (*set_baud)(DwPort *port, int baud, GError **error);
    bool (*write)(DwPort *port, const uint8_t *data, size_t size, GError **error);
    /* Returns as soon as there are bytes: their count, or 0 at the deadline, or -1. */
    gssize (*read)(DwPort *port, uint8_t *data, size_t size, int64_t deadline, GError **error);
    int64_t (*now)(DwPort *port);
    void (*free)(DwPort *port);
    /* The bytes that the driver still holds. NULL where the baud rate tells exactly. */
    size_t (*queued)(DwPort *port);
    /* NULL on a serial port. Any thread may make a request, while another uses the port. */
    bool (*send_datagrams)(DwPort *port, const DwDatagrams *datagrams, GError **error);
    bool (*request)(DwPort *port, const DwHttpRequest *request, DwHttpReply *reply,
                    GCancellable *cancellable, GError **error);
} DwPortClass;

struct DwPort {
    const DwPortClass *class;
    char *name;
    GCancellable *cancellable;
    int baud;
    /* When the last byte written will have left, by the baud rate. */
    int64_t idle_at;
    /* Until then a board that opening the port has reset may be deaf. */
    int64_t settled_at;
    /* A board on this port has answered the link's greeting. */
    bool has_link;
    /* The time from which the trace counts; negative until it has told of this port. */
    int64_t traced_from;
    /* The address that the board sees our datagrams come from, or NULL. Nobody frees it. */
    const char *own_address;
};

/* For implementations, whose first member is the DwPort. */
void dw_port_init(DwPort *port, const DwPortClass *class, const char *name,
                  GCancellable *cancellable);
/* Sets the error for a driver that takes no bytes, and gives false. */
bool dw_port_fail_stalled(const DwPort *port, GError **error);
void dw_port_free(DwPort *port);

int64_t dw_port_now(DwPort *port);
/* The time that this many bytes take on the line. */
int64_t dw_port_line_time(const DwPort *port, size_t bytes);
/* First lets written bytes leave. */
bool dw_port_set_baud(DwPort *port, int baud, GError **error);
bool dw_port_write(DwPort *port, const uint8_t *data, size_t size, GError **error);
gssize dw_port_read(DwPort *port, uint8_t *data, size_t size, int64_t deadline, GError **error);
/* Returns once all that was written has left the adapter. */
bool dw_port_drain(DwPort *port, GError **error);
/* Throws away what arrives meanwhile, and notices an unplug. */
bool dw_port_wait_until(DwPort *port, int64_t deadline, GError **error);

/* Returns once they have left this computer. */
bool dw_port_send_datagrams(DwPort *port, const DwDatagrams *datagrams, GError **error);
/* Any status is a reply, which the caller clears. */
bool dw_port_request(DwPort *port, const DwHttpRequest *request, DwHttpReply *reply,
                     GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwPort, dw_port_free)
