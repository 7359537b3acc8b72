#include "document/layers.h"

DwImage *dw_cel_as_seen(const DwImage *cel, const DwImage *below, int transparency)
{
    DwImage *seen = dw_image_new(cel->width, cel->height);

    for (size_t i = 0, area = dw_image_area(cel); i < area && transparency < 100; i++)
        if (cel->dots[i] != DW_CLEAR)
            seen->dots[i] = dw_colour_blend(cel->dots[i], below->dots[i], transparency / 100.0);
    return seen;
}

void dw_document_make_opaque(DwDocument *document, int layer)
{
    int transparency = document->layers[layer].transparency;

    for (int frame = 0; transparency > 0 && frame < dw_document_frame_count(document); frame++) {
        g_autoptr(DwImage) below = dw_document_flatten_below(document, frame, layer);
        dw_document_set_cel(
            document, frame, layer,
            dw_cel_as_seen(dw_document_cel(document, frame, layer), below, transparency));
    }
    document->layers[layer].transparency = 0;
}

void dw_document_spread_cel(DwDocument *document, int frame, int layer)
{
    DwImage *cel = dw_document_cel(document, frame, layer);

    for (int other = 0; other < dw_document_frame_count(document); other++)
        if (dw_document_cel(document, other, layer) != cel)
            dw_document_set_cel(document, other, layer, dw_image_ref(cel));
}

bool dw_document_keep_shared(DwDocument *document, int layer)
{
    for (int frame = 1; frame < dw_document_frame_count(document); frame++)
        if (!dw_image_equal(dw_document_cel(document, 0, layer),
                            dw_document_cel(document, frame, layer)))
            return document->layers[layer].shared = false;
    dw_document_spread_cel(document, 0, layer);
    return true;
}
