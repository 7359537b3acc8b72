/* A virtual board that other programs reach over this computer's loopback network. */
#pragma once

#include "virtual/board.h"

typedef struct DwLoopback DwLoopback;

/* For a board that takes datagrams. With port 0 in `address`, or no address, it takes what is free.
 */
DwLoopback *dw_loopback_new(DwVirtualBoard *board, GInetSocketAddress *address, GError **error);
void dw_loopback_free(DwLoopback *loopback);
/* What to give as a sign's port. It is lent. */
const char *dw_loopback_port(const DwLoopback *loopback);
/* In real time, until `on_tick` fails or it is cancelled. */
void dw_loopback_serve(DwLoopback *loopback, bool (*on_tick)(gpointer data, GError **error),
                       gpointer data, GCancellable *cancellable, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwLoopback, dw_loopback_free)
