#include "marquee/borders.h"

/* The usual step of a scroll, so that a board stores no more pictures for having a border. */
#define STEP_MS 80
#define CORNER_DOTS 4
#define BLINK_STEPS 10
#define COMET_DOTS_A_STEP 3
#define RAINBOW_STEPS 24
#define LEAST_ROWS_FOR_GAP 18
#define LEAST_COLUMNS_FOR_GAP 33

typedef struct {
    /* Counted clockwise from the top left corner, of how many in all. */
    int place;
    int length;
    /* Dots to the nearest corner. */
    int from_corner;
    int step;
} Dot;

typedef struct {
    const char *title;
    bool (*is_lit)(Dot dot);
    /* 0 if it stands still, and -1 for one lap of the border. */
    int steps;
    bool is_rainbow;
} Style;

static bool always(Dot dot)
{
    return true;
}

static bool every_other(Dot dot)
{
    return dot.place % 2 == 0;
}

static bool in_dash(Dot dot)
{
    return (dot.place + 6 - dot.step) % 6 < 4;
}

static bool near_corner(Dot dot)
{
    return dot.from_corner < CORNER_DOTS;
}

static bool in_chase(Dot dot)
{
    return (dot.place + 4 - dot.step) % 4 == 0;
}

static int lap_steps(int length)
{
    return MAX(length / (2 * COMET_DOTS_A_STEP), 1);
}

/* There are two, opposite each other, so half a lap is a whole cycle. */
static bool in_comet(Dot dot)
{
    int half = MAX(dot.length / 2, 1);

    return (dot.place + half - dot.step * half / lap_steps(dot.length)) % half <= half / 4;
}

static bool in_blink(Dot dot)
{
    return dot.step < BLINK_STEPS / 2;
}

static const Style styles[] = {
    {N_("No Border"), .is_lit = NULL},
    {N_("Line"), .is_lit = always},
    {N_("Dots"), .is_lit = every_other},
    {N_("Dashes"), .is_lit = in_dash},
    {N_("Corners"), .is_lit = near_corner},
    {N_("Chasing Dots"), .is_lit = in_chase, 4},
    {N_("Running Dashes"), .is_lit = in_dash, 6},
    {N_("Comets"), .is_lit = in_comet, -1},
    {N_("Blinking Line"), .is_lit = in_blink, BLINK_STEPS},
    {N_("Running Rainbow"), .is_lit = always, RAINBOW_STEPS, true},
};

static int length_of(int width, int height)
{
    return 2 * (width + height) - 4;
}

static bool has_room(DwBorder border, int width, int height)
{
    return border.style > 0 && width > 2 && height > 2;
}

const char *dw_border_title(int style)
{
    g_return_val_if_fail(style >= 0 && style < (int)G_N_ELEMENTS(styles), "");

    return styles[style].title;
}

DwCycle dw_border_cycle(DwBorder border, int width, int height)
{
    int steps = has_room(border, width, height) ? styles[border.style].steps : 0;

    return (DwCycle){STEP_MS, steps < 0 ? lap_steps(length_of(width, height)) : steps};
}

DwBox dw_border_inside(DwBorder border, int width, int height)
{
    int across = has_room(border, width, height) * (1 + (width >= LEAST_COLUMNS_FOR_GAP));
    int down = has_room(border, width, height) * (1 + (height >= LEAST_ROWS_FOR_GAP));

    return (DwBox){across, down, width - 1 - across, height - 1 - down};
}

void dw_border_paint(DwBorder border, DwColourMode colours, int step, DwImage *image)
{
    if (!has_room(border, image->width, image->height))
        return;

    const Style *style = &styles[border.style];
    const struct {
        int dx;
        int dy;
        int dots;
    } sides[] = {{1, 0, image->width - 1},
                 {0, 1, image->height - 1},
                 {-1, 0, image->width - 1},
                 {0, -1, image->height - 1}};
    Dot dot = {0, length_of(image->width, image->height), 0, step};
    int rainbows = MAX(dot.length / RAINBOW_STEPS, 1);

    for (int side = 0, x = 0, y = 0; side < (int)G_N_ELEMENTS(sides); side++)
        for (int i = 0; i < sides[side].dots;
             i++, dot.place++, x += sides[side].dx, y += sides[side].dy) {
            double turn = (double)dot.place * rainbows / dot.length - (double)step / RAINBOW_STEPS;
            dot.from_corner = MIN(i, sides[side].dots - i);
            /* With one colour, a rainbow runs as dashes do. */
            if (style->is_rainbow && colours != DW_COLOURS_MONO)
                DW_DOT(image, x, y) = dw_colour_wheel(colours, turn);
            else if (style->is_rainbow ? (dot.place + RAINBOW_STEPS - step) % 12 < 9
                                       : style->is_lit(dot))
                DW_DOT(image, x, y) = border.colour;
        }
}
