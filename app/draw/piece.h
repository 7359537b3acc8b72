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
} DwPiece;

/* A NULL selection is the whole cel; any other has a lit dot. */
DwPiece *dw_piece_lift(const DwImage *cel, const DwImage *selection);
/* A rectangle of new dots over the cel. */
DwPiece *dw_piece_new(const DwImage *cel, const DwImage *dots, int64_t x, int64_t y);
DwPiece *dw_piece_copy(const DwPiece *piece);
void dw_piece_free(DwPiece *piece);

/* The cel with the piece put down. Its dark dots let the ground show. */
DwImage *dw_piece_cel(const DwPiece *piece);
/* The selection that it covers; NULL if it lies off the canvas. */
DwImage *dw_piece_selection(const DwPiece *piece);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwPiece, dw_piece_free)
