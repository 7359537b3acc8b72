/* The table of drivers: one for each protocol. */
#pragma once

#include "devices/settings.h"
#include "document/document.h"

typedef struct {
    DwPort *port;
    const DwDeviceSettings *settings;
    /* The driver's own, zeroed at first. */
    gpointer state;
    /* What is attached, in words; set by connect(). */
    char *board;
    /* Set by connect() too: whether set_display_mode() works, and the board's size if it is known.
     */
    bool has_modes;
    int width;
    int height;
    /* During a send: this is the same marquee at a later time, so it should not start again. */
    bool carries_on;
    /* What the user should know about the last send, or NULL. */
    const char *remark;
} DwConnection;

typedef enum {
    DW_STREAM_NEVER,
    DW_STREAM_ON_REQUEST,
    /* The board shows nothing by itself. */
    DW_STREAM_ALWAYS,
} DwStreaming;

struct DwDriver {
    const char *name;
    const char *title;
    size_t state_size;
    /* Whether a send that succeeds has surely arrived. */
    bool confirms;
    DwStreaming streaming;

    bool (*connect)(DwConnection *connection, GError **error);
    /* Whether the board can play this by itself. If not, it is sent a picture at a time. */
    bool (*can_play)(const DwConnection *connection, const DwDocument *document, GError **why_not);
    bool (*send)(DwConnection *connection, const DwDocument *document, GError **error);
    /* NULL if the board has no modes. */
    bool (*set_display_mode)(DwConnection *connection, const DwDisplayMode *display_mode,
                             GError **error);
    /* Called when nothing has been sent for DW_KEEP_ALIVE_MS. */
    bool (*keep_alive)(DwConnection *connection, GError **error);
    /* May be NULL. */
    void (*disconnect)(DwConnection *connection);
};

#define DW_KEEP_ALIVE_MS 500

extern const DwDriver dw_driver_link;
extern const DwDriver dw_driver_classic;
extern const DwDriver dw_driver_classic_marquee;
extern const DwDriver dw_driver_adalight;
extern const DwDriver dw_driver_tpm2;
/* Ends with NULL. */
extern const DwDriver *const dw_drivers[];

/* A keep_alive() for one-way protocols: there is nothing to say, but a read notices an unplug. */
bool dw_driver_listen(DwConnection *connection, GError **error);
/* "auto" gives NULL. */
bool dw_driver_find(const char *name, const DwDriver **driver, GError **error);
