/* Colours as people and files write them. */
#pragma once

#include "document/colour.h"

/* A struct, so that it can be passed straight to printf(). */
typedef struct {
    char text[8];
} DwColourText;

/* Reads a level, #rrggbb, #rgb, a CSS colour's name, or "clear". */
bool dw_colour_parse(const char *text, DwColour *colour, GError **error);
/* Exactly six hex digits, whatever follows them. */
bool dw_colour_scan_hex(const char *digits, DwColour *colour);
/* #rrggbb; clear gives black. */
DwColourText dw_colour_hex(DwColour colour);
/* As a command in a document of this mode would name it: a level where that is exact. */
DwColourText dw_colour_argument(DwColourMode mode, DwColour colour);
