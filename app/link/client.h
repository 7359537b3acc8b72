/* The host's side of the link: greeting, sessions, and requests that are retried until answered. */
#pragma once

#include "link/framing.h"
#include "link/port.h"

typedef struct {
    int version;
    int kind;
    int width;
    int height;
    int memory;
    int max_payload;
    /* A bit for each LINK_RATE_ value. */
    int rates;
} DwGreeting;

/* Start with {.port = port}, and perhaps the highest rate. */
typedef struct {
    DwPort *port;
    /* 0 for no limit. With 2400, the greeting too goes out at that rate. */
    int max_baud;
    DwGreeting greeting;
    uint8_t sequence;
    /* Holds the last reply. */
    DwFrameDecoder reply;
} DwLinkClient;

/* Keeps trying for as long as a board may take to boot, or to give up an older session. */
bool dw_link_greet(DwLinkClient *client, GError **error);
/* After a greeting: starts a session at the best rate that works. */
bool dw_link_open(DwLinkClient *client, GError **error);
/* Succeeds only if the board has run the command, once. */
bool dw_link_request(DwLinkClient *client, uint8_t command, uint8_t argument,
                     const uint8_t *payload, size_t size, GError **error);
/* The same, for a reply whose payload has up to `reply_size` bytes. */
bool dw_link_read(DwLinkClient *client, uint8_t command, uint8_t argument, const uint8_t *payload,
                  size_t size, size_t reply_size, GError **error);
/* Hands the board back to its starting rate and to classic commands. */
void dw_link_close(DwLinkClient *client);
/* Whether a new session may mend this failure. */
bool dw_link_is_silence(const GError *error);
int dw_link_best_baud(const DwGreeting *greeting);
