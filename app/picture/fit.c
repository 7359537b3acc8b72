#include "picture/fit.h"

#include "picture/reduce.h"

static DwImage *enlarge(const DwImage *image, int width, int height)
{
    DwImage *large = dw_image_new(width, height);
    int factor = MIN(width / image->width, height / image->height);
    int left = (width - factor * image->width) / 2;
    int top = (height - factor * image->height) / 2;

    for (int y = 0; y < factor * image->height; y++)
        for (int x = 0; x < factor * image->width; x++)
            DW_DOT(large, left + x, top + y) = DW_DOT(image, x / factor, y / factor);
    return large;
}

static DwImage *scale(DwImage *image, DwColourMode colours, int width, int height)
{
    if (image->width == width && image->height == height)
        return dw_image_ref(image);
    if (image->width <= width && image->height <= height)
        return enlarge(image, width, height);
    return dw_reduce_image(image, width, height,
                           &(DwImportStyle){DW_FIT_CONTAIN, .map = dw_map_keeping(colours)});
}

DwImage *dw_image_fit(DwImage *image, DwColourMode colours, DwRaster raster, int64_t *lost)
{
    g_autoptr(DwImage) scaled = scale(image, colours, raster.width, raster.height);

    return colours == raster.colours ? g_steal_pointer(&scaled)
                                     : dw_image_in_colours(scaled, raster.colours, lost);
}

bool dw_document_fit(DwDocument *document, DwRaster raster, int64_t *lost, GError **error)
{
    int frames = dw_document_frame_count(document);

    if (dw_raster_equal(raster, dw_document_raster(document)))
        return true;
    if (!dw_document_check_limits(raster, frames, document->layer_count, error))
        return false;
    for (int frame = 0; frame < frames; frame++)
        for (int layer = 0; layer < document->layer_count; layer++)
            dw_document_set_cel(document, frame, layer,
                                scale(dw_document_cel(document, frame, layer), document->colours,
                                      raster.width, raster.height));
    document->width = raster.width;
    document->height = raster.height;
    return dw_document_set_colours(document, raster.colours, lost, error);
}
