/* The stored frames, for viewers. Both take a paused message, and a ring that may be NULL. */
#pragma once

#include "capture/ring.h"
#include "remote/answer.h"

#define DW_FRAMES_ROUTE "/frames"

/* `live_ms` is the newest picture's time, or 0. */
void dw_archive_send_list(DwRing *ring, int64_t live_ms, SoupServerMessage *message);
void dw_archive_send_frame(DwRing *ring, SoupServerMessage *message, const char *name);
