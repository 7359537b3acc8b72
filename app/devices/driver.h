/* The table of drivers: one for each protocol. */
#pragma once

#include "link/port.h"
#include "playback/content.h"

typedef struct {
    DwPort *port;
    const DwSign *sign;
    /* The driver's own, zeroed at first. */
    gpointer state;
    /* What is attached, in words; set by connect(). */
    char *board;
    /* Set by connect() too: whether set_display_mode() works, and what the board shows. The
     * raster's size is 0 if only the sign can tell. */
    bool has_modes;
    DwRaster raster;
    /* It may set this too: the board takes only single pictures, made as the sign says. So what
     * moves is streamed unasked, and a change to the sign is sent. */
    bool is_fed;
    /* During a send: this is the same marquee at a later time, so it should not start again. */
    bool carries_on;
    /* And: this is one picture of a stream in which something moves. */
    bool is_moving;
    /* What the user should know about the last send, or NULL. Nobody frees it. */
    const char *remark;
    /* Two more such, which last as long as the driver says: about the board's set-up, and why it
     * does not show what it gets. */
    const char *advice;
    const char *obstacle;
    /* The sign with what the board has told of itself. It has no kind if the board tells nothing.
     */
    DwSign told;
    /* The longest silence. It starts as DW_KEEP_ALIVE_MS. */
    int keep_alive_ms;
} DwConnection;

typedef enum {
    DW_STREAM_NEVER,
    DW_STREAM_ON_REQUEST,
    /* The board shows nothing by itself. */
    DW_STREAM_ALWAYS,
} DwStreaming;

typedef struct {
    size_t state_size;
    /* Whether a send that succeeds has surely arrived. */
    bool confirms;
    /* A call that is cancelled leaves the line sound, so that the goodbye can still be said. */
    bool outlasts_cancelling;
    DwStreaming streaming;
    /* Between the pictures of a stream, unless the sign has a rate; 0 if the line sets the pace. */
    int least_frame_ms;

    bool (*connect)(DwConnection *connection, GError **error);
    /* Whether the board can play this by itself. If not, it is sent a picture at a time. NULL if it
     * never can. */
    bool (*can_play)(const DwConnection *connection, const DwContent *content, GError **why_not);
    bool (*send)(DwConnection *connection, const DwContent *content, GError **error);
    /* NULL if the board has no modes. */
    bool (*set_display_mode)(DwConnection *connection, const DwDisplayMode *display_mode,
                             GError **error);
    /* Called when nothing has been sent for `keep_alive_ms`. */
    bool (*keep_alive)(DwConnection *connection, GError **error);
    /* Both may be NULL. The first says goodbye; the second frees what the state holds, after a
     * fault too. */
    void (*disconnect)(DwConnection *connection);
    void (*clear)(gpointer state);
} DwDriver;

#define DW_KEEP_ALIVE_MS 500

extern const DwDriver dw_driver_link;
extern const DwDriver dw_driver_classic;
extern const DwDriver dw_driver_classic_marquee;
extern const DwDriver dw_driver_adalight;
extern const DwDriver dw_driver_tpm2;
extern const DwDriver dw_driver_ddp;
extern const DwDriver dw_driver_e131;
extern const DwDriver dw_driver_artnet;
extern const DwDriver dw_driver_wled;

/* By DwProtocol; NULL for DW_PROTOCOL_AUTO. */
extern const DwDriver *const dw_drivers[DW_PROTOCOL_COUNT];

/* A keep_alive() for one-way protocols: there is nothing to say, but a read notices an unplug. */
bool dw_driver_listen(DwConnection *connection, GError **error);
