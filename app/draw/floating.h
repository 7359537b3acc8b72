/* Selected dots, lifted off a cel so that they can move without harming what they pass over. */
#pragma once

#include "document/bitmap.h"

typedef struct {
    /* The cel without them. */
    DwImage *ground;
    /* The dots, and the selection's shape as an image that turns with them; and their corner. */
    DwImage *dots;
    DwImage *shape;
    int64_t x;
    int64_t y;
} DwFloatingSelection;

/* A NULL selection is the whole cel; any other is not empty. */
DwFloatingSelection *dw_floating_lift(const DwImage *cel, const DwBitmap *selection);
/* A rectangle of new dots over the cel. */
DwFloatingSelection *dw_floating_new(const DwImage *cel, const DwImage *dots, int64_t x, int64_t y);
DwFloatingSelection *dw_floating_copy(const DwFloatingSelection *floating);
void dw_floating_free(DwFloatingSelection *floating);

/* The cel with the floating selection put down. Its clear dots let the ground show. */
DwImage *dw_floating_cel(const DwFloatingSelection *floating);
/* The selection that it covers; NULL if it lies off the canvas. */
DwBitmap *dw_floating_selection(const DwFloatingSelection *floating);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwFloatingSelection, dw_floating_free)
