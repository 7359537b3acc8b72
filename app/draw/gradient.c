#include "draw/gradient.h"

#include <stdlib.h>

double dw_dither_threshold(int x, int y)
{
    int mixed = x ^ y;

    return (((mixed & 1) << 3 | (y & 1) << 2 | (mixed & 2) | (y & 2) >> 1) + 0.5) / 16;
}

static int level_between(int from, int to, double share)
{
    int red = DW_LEVEL_RED(to) - DW_LEVEL_RED(from);
    int green = DW_LEVEL_GREEN(to) - DW_LEVEL_GREEN(from);
    int steps = abs(red) + abs(green);
    /* Each level on the way gets a band of the same width. */
    int taken = MIN((int)(share * (steps + 1)), steps);
    int red_taken = steps > 0 ? (taken * abs(red) + steps / 2) / steps : 0;

    return DW_LEVEL(DW_LEVEL_RED(from) + (red < 0 ? -1 : 1) * red_taken,
                    DW_LEVEL_GREEN(from) + (green < 0 ? -1 : 1) * (taken - red_taken));
}

static DwColour colour_at(const DwGradient *gradient, double share, int x, int y)
{
    if (gradient->colours == DW_COLOURS_MONO)
        return share > dw_dither_threshold(x, y) ? gradient->to : gradient->from;
    if (gradient->colours == DW_COLOURS_RED_GREEN)
        return dw_level_colour(
            level_between(dw_nearest_level(gradient->from), dw_nearest_level(gradient->to), share));

    DwColour blend = dw_colour_blend(gradient->from, gradient->to, share);
    /* An end that is clear stays so. */
    return blend == DW_BLACK && (share < 0.5 ? gradient->from : gradient->to) == DW_CLEAR ? DW_CLEAR
                                                                                          : blend;
}

void dw_draw_gradient(const DwPen *pen, const DwGradient *gradient)
{
    double dx = (double)gradient->x2 - gradient->x1;
    double dy = (double)gradient->y2 - gradient->y1;
    double length = MAX(dx * dx + dy * dy, 1);
    DwPen dot = {.image = pen->image, .selection = pen->selection, .reached = pen->reached};

    for (int y = 0; y < pen->image->height; y++)
        for (int x = 0; x < pen->image->width; x++) {
            double along = ((double)x - gradient->x1) * dx + ((double)y - gradient->y1) * dy;
            double share = CLAMP(along / length, 0, 1);
            dot.colour = colour_at(gradient, share, x, y);
            dw_pen_fill(&dot, (DwBox){x, y, x, y});
        }
}
