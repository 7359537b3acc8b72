/* The kinds of board that speak the link. The link's driver hands each its own work. */
#pragma once

#include "devices/driver.h"
#include "link/client.h"

typedef struct {
    int kind;
    /* As `ports` names it. */
    const char *name;
    DwColourMode colours;
    /* The connection's state has this size, and starts with the DwLinkClient. */
    size_t state_size;
    /*
     * As in DwDriver. `connect` is NULL if the greeting tells all, `can_play` if it always can,
     * `set_display_mode` if there are no modes, and `send` if the board shows no dots.
     */
    bool (*connect)(DwConnection *connection, GError **error);
    bool (*can_play)(const DwContent *content, GError **why_not);
    bool (*send)(DwConnection *connection, const DwContent *content, GError **error);
    bool (*set_display_mode)(DwConnection *connection, const DwDisplayMode *display_mode,
                             GError **error);
} DwLinkBoard;

extern const DwLinkBoard dw_link_panel;
extern const DwLinkBoard dw_link_marquee;
extern const DwLinkBoard dw_link_camera;
extern const DwLinkBoard dw_link_vga;
extern const DwLinkBoard dw_link_bench;
extern const DwLinkBoard dw_link_max7219;
extern const DwLinkBoard dw_link_p10;
extern const DwLinkBoard dw_link_ws2812;

/* Greets, and opens a session if the board is of this kind. */
bool dw_link_connect_to(DwLinkClient *client, const DwLinkBoard *wanted, GError **error);
/* NULL for a kind that we do not know. */
const DwLinkBoard *dw_link_board_find(int kind);

/* One try at a whole upload, in payloads of at most this size. */
typedef bool (*DwUpload)(gpointer state, gconstpointer content, size_t payload_limit,
                         GError **error);

/* It carries over from one upload to the next, until the line has been clean for long. Start with
 * {0}. */
typedef struct {
    size_t bytes;
    int clean_uploads;
} DwPayloadLimit;

/* After a try that met silence, starts a new session and tries again with a quarter of the limit.
 */
bool dw_link_upload(DwConnection *connection, DwUpload upload, gconstpointer content,
                    DwPayloadLimit *limit, GError **error);
/* A request that waits once for room, which a board frees within two scans of giving it up. */
bool dw_link_store(DwLinkClient *client, uint8_t command, uint8_t argument, const uint8_t *payload,
                   size_t size, GError **error);
