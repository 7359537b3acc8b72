/*
 * A record of every byte on every port, for finding out what went wrong on a line. Any thread may
 * add to it. It is not translated, since it is read by whoever gets the user's report.
 */
#pragma once

#include "link/port.h"

#define DW_MAX_TRACE_BYTES ((size_t)64 * 1024 * 1024)

typedef enum {
    DW_TRACE_SENT = '>',
    DW_TRACE_RECEIVED = '<',
} DwTraceDirection;

void dw_trace_to_stderr(void);
/* The file starts empty. When it is full it becomes PATH.old, and a new one starts. */
bool dw_trace_to_file(const char *path, GError **error);
void dw_trace_stop(void);
bool dw_trace_is_on(void);

/* These do nothing while the trace is off. */
void dw_trace_bytes(DwPort *port, DwTraceDirection direction, const uint8_t *data, size_t size);
void dw_trace_note(DwPort *port, const char *format, ...) G_GNUC_PRINTF(2, 3);

void dw_trace_exchange(DwPort *port, const DwHttpRequest *request, const DwHttpReply *reply);
