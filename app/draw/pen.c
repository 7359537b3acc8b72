#include "draw/pen.h"

DwBox dw_box(int64_t x1, int64_t y1, int64_t x2, int64_t y2)
{
    return (DwBox){MIN(x1, x2), MIN(y1, y2), MAX(x1, x2), MAX(y1, y2)};
}

static void fill_inside(const DwPen *pen, DwBox box)
{
    bool has_painted = !pen->selection;

    for (int64_t y = box.top; y <= box.bottom; y++) {
        if (!pen->selection) {
            memset(&DW_DOT(pen->image, box.left, y), pen->level,
                   (size_t)(box.right - box.left + 1));
            continue;
        }
        for (int64_t x = box.left; x <= box.right; x++)
            if (DW_DOT(pen->selection, x, y)) {
                DW_DOT(pen->image, x, y) = pen->level;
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

    box =
        (DwBox){MAX(box.left, 0), MAX(box.top, 0), MIN(box.right, last_x), MIN(box.bottom, last_y)};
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
