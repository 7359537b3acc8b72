#include "draw/shapes.h"

#include <math.h>
#include <stdlib.h>

/* floor((step·change + floor(length/2)) / length). The product needs all 64 unsigned bits. */
static int64_t line_offset(int64_t step, int64_t change, int64_t length)
{
    if (length == 0)
        return 0;

    uint64_t product = (uint64_t)step * (uint64_t)llabs(change);
    uint64_t divisor = (uint64_t)length;
    if (change >= 0)
        return (int64_t)((product + divisor / 2) / divisor);
    return -(int64_t)((product + (divisor - 1 - divisor / 2)) / divisor);
}

void dw_draw_line(const DwPen *pen, int32_t x1, int32_t y1, int32_t x2, int32_t y2)
{
    bool steep = llabs((int64_t)y2 - y1) > llabs((int64_t)x2 - x1);
    int64_t along[2] = {steep ? y1 : x1, steep ? y2 : x2};
    int64_t across[2] = {steep ? x1 : y1, steep ? x2 : y2};
    int start = along[0] > along[1];
    int64_t length = along[!start] - along[start];
    int64_t change = across[!start] - across[start];

    DwBox reach = dw_pen_reach(pen);
    int64_t first = MAX(along[start], steep ? reach.top : reach.left);
    int64_t last = MIN(along[!start], steep ? reach.bottom : reach.right);
    for (int64_t at = first; at <= last; at++) {
        int64_t other = across[start] + line_offset(at - along[start], change, length);
        dw_pen_stroke(pen, steep ? (DwBox){other, at, other, at} : (DwBox){at, other, at, other});
    }
}

void dw_draw_rectangle(const DwPen *pen, DwBox box)
{
    dw_pen_stroke(pen, (DwBox){box.left, box.top, box.right, box.top});
    dw_pen_stroke(pen, (DwBox){box.left, box.bottom, box.right, box.bottom});
    dw_pen_stroke(pen, (DwBox){box.left, box.top, box.left, box.bottom});
    dw_pen_stroke(pen, (DwBox){box.right, box.top, box.right, box.bottom});
}

/* How far row y of the ellipse starts inside the box; past the middle for a row outside it. */
static int64_t ellipse_inset(DwBox box, int64_t y)
{
    int64_t span = box.right - box.left;
    int64_t twice_from_middle = llabs(2 * y - box.top - box.bottom);

    if (y < box.top || y > box.bottom)
        return span + 1;
    if (twice_from_middle <= 1)
        return 0;

    /* Diameters half a dot short of the box keep small circles round instead of square. */
    double height = (double)twice_from_middle / ((double)(box.bottom - box.top) + 0.5);
    double width = ((double)span + 0.5) * sqrt(1 - height * height);
    int64_t inset = (int64_t)ceil(((double)span - width) / 2);
    return CLAMP(inset, 0, span / 2);
}

void dw_draw_ellipse(const DwPen *pen, DwBox box, bool filled)
{
    DwBox reach = dw_pen_reach(pen);

    for (int64_t y = MAX(box.top, reach.top); y <= MIN(box.bottom, reach.bottom); y++) {
        int64_t inset = ellipse_inset(box, y);
        if (filled) {
            dw_pen_fill(pen, (DwBox){box.left + inset, y, box.right - inset, y});
            continue;
        }
        /* The outline is each dot that has a neighbour outside. */
        int64_t narrower = MAX(ellipse_inset(box, y - 1), ellipse_inset(box, y + 1));
        int64_t inner = CLAMP(narrower - 1, inset, (box.right - box.left) / 2);
        dw_pen_stroke(pen, (DwBox){box.left + inset, y, box.left + inner, y});
        dw_pen_stroke(pen, (DwBox){box.right - inner, y, box.right - inset, y});
    }
}
