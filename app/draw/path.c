#include "draw/path.h"

#include "draw/shapes.h"

#include <math.h>

#define POINT(points, i) g_array_index(points, DwPoint, i)

static int compare_doubles(gconstpointer first, gconstpointer second)
{
    double difference = *(const double *)first - *(const double *)second;

    return (difference > 0) - (difference < 0);
}

static void fill_row(const DwPen *pen, const GArray *points, int y)
{
    g_autoptr(GArray) crossings = g_array_new(FALSE, FALSE, sizeof(double));

    for (guint i = 0; i < points->len; i++) {
        DwPoint from = POINT(points, i);
        DwPoint to = POINT(points, (i + 1) % points->len);
        if ((from.y <= y) == (to.y <= y))
            continue;

        double x = from.x + (double)(y - from.y) * (to.x - from.x) / (to.y - from.y);
        g_array_append_val(crossings, x);
    }
    g_array_sort(crossings, compare_doubles);
    for (guint i = 0; i + 1 < crossings->len; i += 2)
        dw_pen_fill(pen, (DwBox){(int64_t)ceil(g_array_index(crossings, double, i)), y,
                                 (int64_t)floor(g_array_index(crossings, double, i + 1)), y});
}

void dw_draw_polygon(const DwPen *pen, const GArray *points, bool filled)
{
    DwPen edge = *pen;

    edge.brush = filled ? 1 : pen->brush;
    for (int y = 0; filled && y < pen->image->height; y++)
        fill_row(pen, points, y);
    for (guint i = 0; i < points->len; i++) {
        DwPoint to = POINT(points, (i + 1) % points->len);
        dw_draw_line(&edge, POINT(points, i).x, POINT(points, i).y, to.x, to.y);
    }
}

/* Every dot of the lines, in the order of travel. */
static GArray *walk(const GArray *points)
{
    GArray *dots = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(DwPoint)), points->data, 1);

    for (guint i = 1; i < points->len; i++) {
        DwPoint from = POINT(points, i - 1);
        int dx = POINT(points, i).x - from.x;
        int dy = POINT(points, i).y - from.y;
        for (int step = 1, steps = MAX(ABS(dx), ABS(dy)); step <= steps; step++) {
            DwPoint dot = {from.x + (int)floor((double)dx * step / steps + 0.5),
                           from.y + (int)floor((double)dy * step / steps + 0.5)};
            g_array_append_val(dots, dot);
        }
    }
    return dots;
}

void dw_draw_thin_path(const DwPen *pen, const GArray *points)
{
    g_autoptr(GArray) dots = walk(points);
    DwPoint drawn = POINT(dots, 0);

    for (guint i = 0; i < dots->len; i++) {
        DwPoint dot = POINT(dots, i);
        if (i > 0 && i + 1 < dots->len && ABS(POINT(dots, i + 1).x - drawn.x) == 1 &&
            ABS(POINT(dots, i + 1).y - drawn.y) == 1)
            continue;
        dw_pen_stroke(pen, (DwBox){dot.x, dot.y, dot.x, dot.y});
        drawn = dot;
    }
}

static void put_stamp(const DwPen *pen, const DwImage *stamp, int left, int top)
{
    DwBox seen = dw_box_clip((DwBox){left, top, left + stamp->width - 1, top + stamp->height - 1},
                             pen->image->width, pen->image->height);
    DwPen own = *pen;

    for (int64_t y = seen.top; y <= seen.bottom; y++)
        for (int64_t x = seen.left; x <= seen.right; x++) {
            DwColour dot = DW_DOT(stamp, x - left, y - top);
            own.colour = pen->colour == DW_CLEAR ? DW_CLEAR : dot;
            if (dot != DW_CLEAR)
                dw_pen_fill(&own, (DwBox){x, y, x, y});
        }
}

void dw_draw_stamps(const DwPen *pen, const GArray *points, const DwImage *stamp)
{
    g_autoptr(GArray) dots = walk(points);

    for (guint i = 0; i < dots->len; i++)
        put_stamp(pen, stamp, POINT(dots, i).x - (stamp->width - 1) / 2,
                  POINT(dots, i).y - (stamp->height - 1) / 2);
}
