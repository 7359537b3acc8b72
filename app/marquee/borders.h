/* Borders, still and running. Each is a function of its step. */
#pragma once

#include "document/box.h"
#include "document/image.h"
#include "document/message.h"
#include "marquee/cycle.h"

/* By the places of dw_border_names. Not yet translated. */
const char *dw_border_title(int style);
/* For a border round this many columns and rows. */
DwCycle dw_border_cycle(DwBorder border, int width, int height);
/* What it leaves for the text: with a dark gap, where there is room for one. */
DwBox dw_border_inside(DwBorder border, int width, int height);
/* On the image's outermost dots. Its colour is one that the mode has. */
void dw_border_paint(DwBorder border, DwColourMode colours, int step, DwImage *image);
