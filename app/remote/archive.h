/* The stored frames, for viewers. Both take a paused message, and a ring that may be NULL. */
#pragma once

#include "capture/ring.h"
#include "remote/answer.h"

#define DW_FRAMES_ROUTE "/frames"

void dw_archive_send_list(DwRing *ring, SoupServerMessage *message);
void dw_archive_send_frame(DwRing *ring, SoupServerMessage *message, const char *name);
