/* A row of dots as text, for documents, grids and terminals. A level is one hex digit. In RGB a dot
 * is #rrggbb, or full stops if it is clear, and spaces part the dots. */
#pragma once

#include "document/image.h"

void dw_row_print(const DwImage *image, int y, DwColourMode colours, GString *text);
/* Reads up to the image's width. Returns the count of dots read, and moves `*text` past them. */
int dw_row_scan(DwImage *image, int y, DwColourMode colours, const char **text);
/* How many dots an RGB row has; 0 if it is no such row. */
int dw_row_count_rgb(const char *start, const char *end);
