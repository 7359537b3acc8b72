/* The document format, which docs/formats.md describes. Its reader and writer share this. */
#pragma once

#include "base/json.h"
#include "formats/format.h"

#define DW_DOTW_NAME "dotwright"
/* Only full colour, and messages that use what the first lacks, need the later one. */
#define DW_DOTW_LEVELS_VERSION 1
#define DW_DOTW_VERSION 2

DwDocument *dw_dotw_read(const DwSource *source, GError **error);

/* Refuses, before any memory is spent, what is larger than a document can be. The caller puts the
 * result. */
json_object *dw_dotw_parse(const char *text, GCancellable *cancellable, GError **error);
