/*
 * Bringing a drawing to another size and other colours. A larger one is scaled down. A smaller one
 * grows by a whole factor only, so that its dots stay even, and stands in the middle.
 */
#pragma once

#include "document/document.h"

/* `colours` are the image's own. `lost` is as for dw_image_in_colours(). */
DwImage *dw_image_fit(DwImage *image, DwColourMode colours, DwRaster raster, int64_t *lost);
/* Every cel. After a failure the document is as it was. */
bool dw_document_fit(DwDocument *document, DwRaster raster, int64_t *lost, GError **error);
