/* Layers that are partly transparent, or one picture in every frame. */
#pragma once

#include "document/document.h"

/* A new image: the cel's dots, blended with those below by this many percent. */
DwImage *dw_cel_as_seen(const DwImage *cel, const DwImage *below, int transparency);
/* Its dots get the colours in which they show now. */
void dw_document_make_opaque(DwDocument *document, int layer);

/* Gives every frame this frame's cel. */
void dw_document_spread_cel(DwDocument *document, int frame, int layer);
/* Ends the sharing, and returns false, if the layer's cels differ. Else they become one in memory.
 */
bool dw_document_keep_shared(DwDocument *document, int layer);
