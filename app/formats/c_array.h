/* Reads the dots in a C header, an Arduino sketch or an XBM file. */
#pragma once

#include "formats/format.h"

bool dw_c_array_recognise(const DwSource *source);
DwDocument *dw_c_array_read(const DwSource *source, GError **error);
/* Whether the text itself says how its dots are packed, as our own headers and XBM files do. */
bool dw_c_array_is_described(const char *text);
/* The names of its tables, for the caller to free. */
GStrv dw_c_array_names(const char *text);
