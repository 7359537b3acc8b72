#include "draw/fill.h"

/* No dot has this colour. */
#define VISITED ((DwColour)1)

typedef struct {
    int x;
    int y;
} Seed;

static bool is_open(const DwPen *pen, const DwImage *pending, int x, int y, DwColour colour)
{
    return dw_image_contains(pending, x, y) && DW_DOT(pending, x, y) == colour &&
           (!pen->selection || DW_DOT(pen->selection, x, y));
}

void dw_draw_flood(const DwPen *pen, int32_t x, int32_t y)
{
    if (!dw_image_contains(pen->image, x, y))
        return;

    /* The search runs on a copy, so that mirrored paint cannot cut it short. */
    g_autoptr(DwImage) pending = dw_image_copy(pen->image);
    g_autoptr(GArray) seeds = g_array_new(FALSE, FALSE, sizeof(Seed));
    DwColour colour = DW_DOT(pending, x, y);

    /* Outside the selection this paints nothing, but the pen learns where it was. */
    dw_pen_fill(&(DwPen){pen->image, colour, .selection = pen->selection, pen->reached},
                (DwBox){x, y, x, y});
    g_array_append_vals(seeds, &(Seed){x, y}, 1);
    while (seeds->len > 0) {
        Seed seed = g_array_index(seeds, Seed, seeds->len - 1);
        g_array_set_size(seeds, seeds->len - 1);
        if (!is_open(pen, pending, seed.x, seed.y, colour))
            continue;

        int left = seed.x;
        int right = left;
        while (is_open(pen, pending, left - 1, seed.y, colour))
            left--;
        while (is_open(pen, pending, right + 1, seed.y, colour))
            right++;
        dw_pen_fill(&(DwPen){pending, .colour = VISITED}, (DwBox){left, seed.y, right, seed.y});
        dw_pen_fill(pen, (DwBox){left, seed.y, right, seed.y});

        for (int row = seed.y - 1; row <= seed.y + 1; row += 2) {
            bool in_run = false;
            for (int column = left; column <= right; column++) {
                bool open = is_open(pen, pending, column, row, colour);
                if (open && !in_run)
                    g_array_append_vals(seeds, &(Seed){column, row}, 1);
                in_run = open;
            }
        }
    }
}
