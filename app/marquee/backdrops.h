/* Generated pictures that move behind a message. Each is a function of its step. */
#pragma once

#include "document/image.h"
#include "marquee/cycle.h"

/* All three go by the places of dw_backdrop_names. The title is not yet translated. */
const char *dw_backdrop_title(int backdrop);
DwCycle dw_backdrop_cycle(int backdrop);
void dw_backdrop_paint(int backdrop, DwColourMode colours, int step, DwImage *image);
