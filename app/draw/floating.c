#include "draw/floating.h"

#include "draw/transform.h"

DwFloatingSelection *dw_floating_new(const DwImage *cel, const DwImage *dots, int64_t x, int64_t y)
{
    DwFloatingSelection *floating = g_new(DwFloatingSelection, 1);

    *floating = (DwFloatingSelection){dw_image_copy(cel), dw_image_copy(dots),
                                      dw_image_new(dots->width, dots->height), x, y};
    dw_pen_fill(&(DwPen){floating->shape, .colour = DW_BLACK},
                (DwBox){0, 0, dots->width, dots->height});
    return floating;
}

DwFloatingSelection *dw_floating_lift(const DwImage *cel, const DwBitmap *selection)
{
    if (!selection) {
        g_autoptr(DwImage) blank = dw_image_new(cel->width, cel->height);
        return dw_floating_new(blank, cel, 0, 0);
    }

    g_autoptr(DwImage) selected = dw_image_mask(cel, selection, true);
    g_autoptr(DwImage) shape = dw_bitmap_to_image(selection, DW_BLACK);
    DwFloatingSelection *floating = g_new(DwFloatingSelection, 1);
    DwBox box;

    dw_bitmap_bounds(selection, &box);
    *floating =
        (DwFloatingSelection){dw_image_mask(cel, selection, false), dw_image_crop(selected, box),
                              dw_image_crop(shape, box), box.left, box.top};
    return floating;
}

DwFloatingSelection *dw_floating_copy(const DwFloatingSelection *floating)
{
    DwFloatingSelection *copy = g_new(DwFloatingSelection, 1);

    *copy = (DwFloatingSelection){dw_image_ref(floating->ground), dw_image_ref(floating->dots),
                                  dw_image_ref(floating->shape), floating->x, floating->y};
    return copy;
}

void dw_floating_free(DwFloatingSelection *floating)
{
    dw_image_unref(floating->ground);
    dw_image_unref(floating->dots);
    dw_image_unref(floating->shape);
    g_free(floating);
}

DwImage *dw_floating_cel(const DwFloatingSelection *floating)
{
    DwImage *cel = dw_image_copy(floating->ground);

    dw_image_overlay(cel, floating->dots, floating->x, floating->y);
    return cel;
}

DwBitmap *dw_floating_selection(const DwFloatingSelection *floating)
{
    g_autoptr(DwImage) selection = dw_image_new(floating->ground->width, floating->ground->height);

    dw_image_overlay(selection, floating->shape, floating->x, floating->y);
    return dw_image_is_blank(selection) ? NULL : dw_bitmap_from_image(selection);
}
