/* Selected dots, lifted off a cel so that they can move without harming what they pass over. */
#pragma once

#include "document/image.h"

typedef struct {
    /* The cel without them. */
    DwImage *ground;
    /* The dots and the selection's shape, both of one size, and where their corner lies. */
    DwImage *dots;
    DwImage *shape;
    int64_t x;
    int64_t y;
} DwFloatingSelection;

/* A NULL selection is the whole cel; any other has a lit dot. */
DwFloatingSelection *dw_floating_lift(const DwImage *cel, const DwImage *selection);
/* A rectangle of new dots over the cel. */
DwFloatingSelection *dw_floating_new(const DwImage *cel, const DwImage *dots, int64_t x, int64_t y);
DwFloatingSelection *dw_floating_copy(const DwFloatingSelection *floating);
void dw_floating_free(DwFloatingSelection *floating);

/* The cel with the floating selection put down. Its dark dots let the ground show. */
DwImage *dw_floating_cel(const DwFloatingSelection *floating);
/* The selection that it covers; NULL if it lies off the canvas. */
DwImage *dw_floating_selection(const DwFloatingSelection *floating);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwFloatingSelection, dw_floating_free)
