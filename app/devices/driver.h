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
    /* During a send: this is the same marquee at a later time, so it should not start again. */
    bool carries_on;
    /* What the user should know about the last send, or NULL. Nobody frees it. */
    const char *remark;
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
    DwStreaming streaming;

    bool (*connect)(DwConnection *connection, GError **error);
    /* Whether the board can play this by itself. If not, it is sent a picture at a time. */
    bool (*can_play)(const DwConnection *connection, const DwContent *content, GError **why_not);
    bool (*send)(DwConnection *connection, const DwContent *content, GError **error);
    /* NULL if the board has no modes. */
    bool (*set_display_mode)(DwConnection *connection, const DwDisplayMode *display_mode,
                             GError **error);
    /* Called when nothing has been sent for DW_KEEP_ALIVE_MS. */
    bool (*keep_alive)(DwConnection *connection, GError **error);
    /* May be NULL. */
    void (*disconnect)(DwConnection *connection);
} DwDriver;

#define DW_KEEP_ALIVE_MS 500

extern const DwDriver dw_driver_link;
extern const DwDriver dw_driver_classic;
extern const DwDriver dw_driver_classic_marquee;
extern const DwDriver dw_driver_adalight;
extern const DwDriver dw_driver_tpm2;
/* By DwProtocol; NULL for DW_PROTOCOL_AUTO. */
extern const DwDriver *const dw_drivers[DW_PROTOCOL_COUNT];

/* A keep_alive() for one-way protocols: there is nothing to say, but a read notices an unplug. */
bool dw_driver_listen(DwConnection *connection, GError **error);
