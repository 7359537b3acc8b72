/* A pseudo-terminal whose far end the test holds, as a board would. */
#pragma once

#include "link/port.h"
#include "virtual/board.h"

typedef struct {
    DwPort *far_end;
    char *path;
    char *link;
    GCancellable *stop;
    DwVirtualBoard *board;
    GThread *thread;
} TerminalPair;

/* If `link` is not NULL, a symbolic link of that name leads to the terminal while it lasts. */
TerminalPair *terminal_pair_new(const char *link);
/* Attaches a board, on a thread. */
void terminal_pair_serve(TerminalPair *pair, DwVirtualBoard *board);
/* Reads until `count` bytes have come, or 20 s have passed. Runs the main loop meanwhile. */
GByteArray *terminal_pair_read(TerminalPair *pair, size_t count);
bool terminal_pair_is_silent(TerminalPair *pair);
/* As good as pulling the cable. */
void terminal_pair_free(TerminalPair *pair);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TerminalPair, terminal_pair_free)
