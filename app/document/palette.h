/* The colours that an RGB document offers to draw with, and the files that hold such lists. */
#pragma once

#include "document/document.h"

#define DW_MAX_PALETTE_COLOURS 256

/* The document's own, or else the usual 16. It is lent. */
const DwColour *dw_document_palette(const DwDocument *document, int *count);
/* With a count of 0 it has the usual one again. */
bool dw_document_set_palette(DwDocument *document, const DwColour *colours, size_t count,
                             GError **error);

/* Of DwColour, from GIMP's .gpl or Lospec's .hex, told apart by content. Errors name the label and
 * the line. The caller frees it. */
GArray *dw_palette_parse(const char *text, const char *label, GError **error);
/* The caller frees the text. */
char *dw_palette_to_gpl(const DwColour *colours, int count, const char *name);
char *dw_palette_to_hex(const DwColour *colours, int count);
