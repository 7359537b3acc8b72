#include "draw/piece.h"

#include "draw/transform.h"

DwPiece *dw_piece_new(const DwImage *cel, const DwImage *dots, int64_t x, int64_t y)
{
    DwPiece *piece = g_new(DwPiece, 1);

    *piece = (DwPiece){dw_image_copy(cel), dw_image_copy(dots),
                       dw_image_new(dots->width, dots->height), x, y};
    memset(piece->shape->dots, 1, dw_image_area(dots));
    return piece;
}

DwPiece *dw_piece_lift(const DwImage *cel, const DwImage *selection)
{
    if (!selection) {
        g_autoptr(DwImage) blank = dw_image_new(cel->width, cel->height);
        return dw_piece_new(blank, cel, 0, 0);
    }

    g_autoptr(DwImage) selected = dw_image_mask(cel, selection, true);
    DwPiece *piece = g_new(DwPiece, 1);
    DwBox box;

    dw_image_bounds(selection, &box);
    *piece = (DwPiece){dw_image_mask(cel, selection, false), dw_image_crop(selected, box),
                       dw_image_crop(selection, box), box.left, box.top};
    return piece;
}

DwPiece *dw_piece_copy(const DwPiece *piece)
{
    DwPiece *copy = g_new(DwPiece, 1);

    *copy = (DwPiece){dw_image_ref(piece->ground), dw_image_ref(piece->dots),
                      dw_image_ref(piece->shape), piece->x, piece->y};
    return copy;
}

void dw_piece_free(DwPiece *piece)
{
    dw_image_unref(piece->ground);
    dw_image_unref(piece->dots);
    dw_image_unref(piece->shape);
    g_free(piece);
}

DwImage *dw_piece_cel(const DwPiece *piece)
{
    DwImage *cel = dw_image_copy(piece->ground);

    dw_image_overlay(cel, piece->dots, piece->x, piece->y);
    return cel;
}

DwImage *dw_piece_selection(const DwPiece *piece)
{
    g_autoptr(DwImage) selection = dw_image_new(piece->ground->width, piece->ground->height);

    dw_image_overlay(selection, piece->shape, piece->x, piece->y);
    return dw_image_is_blank(selection) ? NULL : g_steal_pointer(&selection);
}
