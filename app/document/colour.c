#include "document/colour.h"

#include <math.h>

const char *const dw_colour_mode_names[] = {"red-green", "mono", "rgb", NULL};

bool dw_colour_is_level(DwColour colour)
{
    return dw_colour_in(DW_COLOURS_RED_GREEN, colour) == colour;
}

static int blend_channel(int from, int to, double share)
{
    return (int)(from + (to - from) * share + 0.5);
}

DwColour dw_colour_blend(DwColour from, DwColour to, double share)
{
    g_return_val_if_fail(share >= 0 && share <= 1, from);

    return DW_RGB(blend_channel(DW_RED(from), DW_RED(to), share),
                  blend_channel(DW_GREEN(from), DW_GREEN(to), share),
                  blend_channel(DW_BLUE(from), DW_BLUE(to), share));
}

const char *dw_colour_mode_phrase(DwColourMode mode)
{
    static const char *const phrases[] = {N_("red and green"), N_("one colour"), N_("full colour")};

    return _(phrases[mode]);
}

DwColour dw_colour_wheel(DwColourMode mode, double turn)
{
    static const DwColour hues[] = {DW_RGB(255, 0, 0),   DW_AMBER,          DW_RGB(0, 255, 0),
                                    DW_RGB(0, 255, 255), DW_RGB(0, 0, 255), DW_RGB(255, 0, 255),
                                    DW_RGB(255, 0, 0)};
    double share = turn - floor(turn);
    double place = mode == DW_COLOURS_RGB ? 6 * share : 4 * MIN(share, 1 - share);
    int hue = MIN((int)place, 5);

    return dw_colour_in(mode, dw_colour_blend(hues[hue], hues[hue + 1], place - hue));
}
