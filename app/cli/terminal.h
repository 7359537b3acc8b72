/* Showing dots in a terminal. */
#pragma once

#include "document/image.h"

/* Start with {0}. */
typedef struct {
    DwImage *shown;
} DwTerminal;

bool dw_terminal_is_interactive(void);
/* Draws over the last picture, or below it when the output is not a terminal. */
bool dw_terminal_show(DwTerminal *terminal, DwImage *image, DwColourMode colours, GError **error);
void dw_terminal_clear(DwTerminal *terminal);

/* How long to play: `asked_ms` unless negative; else until Ctrl+C in a terminal, or `pass_ms`. */
int64_t dw_play_duration(int64_t asked_ms, int64_t pass_ms);
/* Ctrl+C is the usual way to end playing, so it is no failure. */
bool dw_play_outcome(GError *problem, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DwTerminal, dw_terminal_clear)
