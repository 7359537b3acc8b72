#include "document/colour.h"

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
