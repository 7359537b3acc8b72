#include "document/zones.h"

enum {
    WHOLE,
    LEFT,
    RIGHT,
    SIDES,
    TOP,
    BOTTOM,
    LEFT_AND_ROWS,
    THREE_ROWS,
};

const char *const dw_zone_layout_names[] = {"whole",  "left",          "right",      "sides", "top",
                                            "bottom", "left-and-rows", "three-rows", NULL};
const char *const dw_zone_layout_titles[] = {N_("Whole Sign"),
                                             N_("Zone on the Left"),
                                             N_("Zone on the Right"),
                                             N_("Zones on Both Sides"),
                                             N_("Zone on Top"),
                                             N_("Zone at the Bottom"),
                                             N_("Left Zone and Two Rows"),
                                             N_("Three Rows"),
                                             NULL};

/* A clock in the small font has 30 columns. */
#define CLOCK_COLUMNS 32

int dw_zones_count(const DwZones *zones)
{
    return MAX(zones->count, 1);
}

static int64_t scale_edge(int64_t edge, int from, int to)
{
    return (edge * to + from / 2) / from;
}

DwBox dw_zones_box(const DwZones *zones, int number, int width, int height)
{
    if (zones->count == 0)
        return (DwBox){0, 0, width - 1, height - 1};

    DwBox box = zones->boxes[CLAMP(number, 1, zones->count) - 1];
    return (DwBox){scale_edge(box.left, zones->width, width),
                   scale_edge(box.top, zones->height, height),
                   scale_edge(box.right + 1, zones->width, width) - 1,
                   scale_edge(box.bottom + 1, zones->height, height) - 1};
}

void dw_zones_lay_out(DwZones *zones, int layout, int width, int height)
{
    /* A sign too small for the layout gets it in shares. */
    width = MAX(width, 3);
    height = MAX(height, 3);

    int side = MIN(MAX(height, CLOCK_COLUMNS), layout == SIDES ? width / 3 : width / 2);
    /* A dark column keeps moving text from running into its neighbour. */
    int gap = width >= CLOCK_COLUMNS;
    int half = height / 2;
    int third = height / 3;
    int right = width - 1;
    int bottom = height - 1;
    const struct {
        int count;
        DwBox boxes[3];
    } layouts[] = {
        [WHOLE] = {0},
        [LEFT] = {2, {{side + gap, 0, right, bottom}, {0, 0, side - 1, bottom}}},
        [RIGHT] = {2, {{0, 0, right - side - gap, bottom}, {width - side, 0, right, bottom}}},
        [SIDES] = {3,
                   {{side + gap, 0, right - side - gap, bottom},
                    {0, 0, side - 1, bottom},
                    {width - side, 0, right, bottom}}},
        [TOP] = {2, {{0, half, right, bottom}, {0, 0, right, half - 1}}},
        [BOTTOM] = {2, {{0, 0, right, bottom - half}, {0, height - half, right, bottom}}},
        [LEFT_AND_ROWS] = {3,
                           {{side + gap, half, right, bottom},
                            {0, 0, side - 1, bottom},
                            {side + gap, 0, right, half - 1}}},
        [THREE_ROWS] = {3,
                        {{0, third, right, bottom - third},
                         {0, 0, right, third - 1},
                         {0, height - third, right, bottom}}},
    };

    g_return_if_fail(layout >= 0 && layout < (int)G_N_ELEMENTS(layouts));
    *zones = (DwZones){width, height, layouts[layout].count, .border = zones->border};
    memcpy(zones->boxes, layouts[layout].boxes, sizeof layouts[layout].boxes);
}

void dw_zones_set_box(DwZones *zones, int number, DwBox box, int width, int height)
{
    g_return_if_fail(number >= 1 && number <= MIN(dw_zones_count(zones) + 1, DW_MAX_ZONES));

    DwZones changed = {width, height, MAX(dw_zones_count(zones), number), .border = zones->border};

    for (int i = 0; i < dw_zones_count(zones); i++) {
        DwBox old = dw_zones_box(zones, i + 1, width, height);
        old.left = MIN(old.left, width - 1);
        old.top = MIN(old.top, height - 1);
        changed.boxes[i] =
            (DwBox){old.left, old.top, MAX(old.right, old.left), MAX(old.bottom, old.top)};
    }
    changed.boxes[number - 1] = box;
    *zones = changed;
}

bool dw_zones_equal(const DwZones *first, const DwZones *second)
{
    return first->count == second->count && first->border.style == second->border.style &&
           (first->border.style == 0 || first->border.colour == second->border.colour) &&
           (first->count == 0 ||
            (first->width == second->width && first->height == second->height &&
             memcmp(first->boxes, second->boxes, first->count * sizeof(DwBox)) == 0));
}
