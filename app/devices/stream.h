/* The picture that a matrix on the network is being given again and again. Start with {0}. */
#pragma once

#include "devices/driver.h"
#include "signs/tone.h"

/* WLED shows no more, and nor do most controllers. */
#define DW_NETWORK_FRAME_MS 16

typedef struct {
    DwEncoder encoder;
    /* NULL until there is a picture. */
    GByteArray *slots;
    DwDatagrams datagrams;
    /* The pictures sent so far. */
    uint32_t frame;
} DwStream;

/* The sign may differ from the connection's, whose remark this sets. */
bool dw_stream_take(DwStream *stream, DwConnection *connection, const DwSign *sign,
                    const DwContent *content, GError **error);
/* Sends the datagrams that have been added, and counts the frame. */
bool dw_stream_flush(DwStream *stream, DwPort *port, GError **error);
void dw_stream_clear(DwStream *stream);
