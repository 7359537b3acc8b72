#include "draw/pen.h"

#include <wchar.h>

static void fill_row(DwColour *dots, size_t count, DwColour colour)
{
    G_STATIC_ASSERT(sizeof(wchar_t) == sizeof(DwColour));

    /* Lines, outlines and text come a dot at a time, for which the call costs most. */
    if (count == 1)
        *dots = colour;
    else
        wmemset((wchar_t *)dots, (wchar_t)colour, count);
}

static inline void fill_inside(const DwPen *pen, DwBox box)
{
    bool has_painted = !pen->selection;

    for (int64_t y = box.top; y <= box.bottom; y++) {
        if (!pen->selection) {
            fill_row(&DW_DOT(pen->image, box.left, y), (size_t)(box.right - box.left + 1),
                     pen->colour);
            continue;
        }
        for (int64_t x = box.left; x <= box.right; x++)
            if (DW_DOT(pen->selection, x, y)) {
                DW_DOT(pen->image, x, y) = pen->colour;
                has_painted = true;
            }
    }
    if (pen->reached)
        *pen->reached =
            MAX(*pen->reached, has_painted ? DW_REACHED_DOTS : DW_REACHED_OFF_SELECTION);
}

void dw_pen_fill(const DwPen *pen, DwBox box)
{
    int last_x = pen->image->width - 1;
    int last_y = pen->image->height - 1;

    box = dw_box_clip(box, pen->image->width, pen->image->height);
    if (box.left > box.right || box.top > box.bottom)
        return;

    fill_inside(pen, box);
    if (pen->mirror & DW_MIRROR_HORIZONTAL)
        fill_inside(pen, dw_box(last_x - box.left, box.top, last_x - box.right, box.bottom));
    if (pen->mirror & DW_MIRROR_VERTICAL)
        fill_inside(pen, dw_box(box.left, last_y - box.top, box.right, last_y - box.bottom));
    if (pen->mirror == DW_MIRROR_BOTH)
        fill_inside(pen, dw_box(last_x - box.left, last_y - box.top, last_x - box.right,
                                last_y - box.bottom));
}

void dw_pen_stroke(const DwPen *pen, DwBox box)
{
    int before = (MAX(pen->brush, 1) - 1) / 2;
    int after = pen->brush / 2;

    dw_pen_fill(
        pen, (DwBox){box.left - before, box.top - before, box.right + after, box.bottom + after});
}

DwBox dw_pen_reach(const DwPen *pen)
{
    int margin = pen->brush / 2;

    return (DwBox){-margin, -margin, pen->image->width - 1 + margin,
                   pen->image->height - 1 + margin};
}
