#include "marquee/backdrops.h"

#include "document/document.h"
#include "draw/gradient.h"
#include "marquee/scene.h"

#include <math.h>

#define STEP_MS 80
#define STEPS 48
#define DOTS_A_STAR 28
#define DOTS_A_FLAKE 40
#define COLUMNS_A_DROP 3
#define FLAME_COLUMNS 4
#define FLAME_ROWS 6
#define SHADES 64
/* The text is to stand out. */
#define PLASMA_BRIGHTNESS 0.4

typedef struct {
    const char *title;
    void (*paint)(DwColourMode colours, int step, DwImage *image);
} Backdrop;

static void light(DwImage *image, DwColourMode colours, int x, int y, DwColour colour, double share)
{
    DwColour shade = dw_colour_in(colours, dw_colour_blend(DW_BLACK, colour, share));

    if (dw_image_contains(image, x, y) && dw_colour_is_lit(shade) &&
        (colours != DW_COLOURS_MONO || share > 0.4))
        DW_DOT(image, x, y) = shade;
}

/* Each star lights in a new place for each half of the cycle. */
static void paint_stars(DwColourMode colours, int step, DwImage *image)
{
    int life = STEPS / 2;

    for (int star = 0; star <= (int)dw_image_area(image) / DOTS_A_STAR; star++) {
        int age = (step + dw_scramble(8 * star)) % STEPS;
        guint32 key = 8 * star + 1 + 2 * (age / life);
        light(image, colours, dw_scramble(key) % image->width, dw_scramble(key + 1) % image->height,
              DW_RGB(255, 255, 255), sin(G_PI * (age % life) / life));
    }
}

static void paint_snow(DwColourMode colours, int step, DwImage *image)
{
    for (int flake = 0; flake <= (int)dw_image_area(image) / DOTS_A_FLAKE; flake++) {
        int age = (step + dw_scramble(4 * flake)) % STEPS;
        int falls = 1 + flake % 2;
        int sway = (int)lround(sin(4 * G_PI * age / STEPS + flake));
        light(image, colours, dw_scramble(4 * flake + 1) % image->width + sway,
              age * falls * image->height / STEPS % image->height, DW_RGB(255, 255, 255),
              falls / 2.0);
    }
}

static void paint_rain(DwColourMode colours, int step, DwImage *image)
{
    int tail = MAX(image->height / 4, 2);
    int way = image->height + 2 * tail;

    for (int x = 0; x < image->width; x += COLUMNS_A_DROP) {
        int falls = 2 + dw_scramble(2 * x) % 3;
        int head = (step + dw_scramble(2 * x + 1)) % STEPS * falls * way / STEPS % way;
        for (int i = 0; i < tail; i++)
            light(image, colours, x, head - i, DW_RGB(0, 170, 255), 1 - (double)i / tail);
    }
}

/* From 0 to 255, smooth between the corners of a grid that repeats with the cycle. */
static int flame_noise(int x, int y)
{
    int across = x % FLAME_COLUMNS;
    int down = y % FLAME_ROWS;
    int sum = 0;

    for (int corner = 0; corner < 4; corner++) {
        int row = (y / FLAME_ROWS + corner / 2) % (STEPS / FLAME_ROWS);
        sum += dw_scramble(row * DW_MAX_SIDE + x / FLAME_COLUMNS + corner % 2) % 256 *
               (corner % 2 ? across : FLAME_COLUMNS - across) *
               (corner / 2 ? down : FLAME_ROWS - down);
    }
    return sum / (FLAME_COLUMNS * FLAME_ROWS);
}

static void paint_fire(DwColourMode colours, int step, DwImage *image)
{
    for (int y = 0; y < image->height; y++)
        for (int x = 0; x < image->width; x++) {
            int heat = flame_noise(x, y + step) + 400 * (y + 1) / image->height - 300;
            DwColour colour = dw_colour_in(
                colours, DW_RGB(CLAMP(2 * heat, 0, 255), CLAMP(heat - 128, 0, 200), 0));
            if (colours == DW_COLOURS_MONO ? heat > 512 * dw_dither_threshold(x, y)
                                           : dw_colour_is_lit(colour))
                DW_DOT(image, x, y) = colour;
        }
}

/* Three waves, across, down and slantwise, which are worked out once for each line. */
static void paint_plasma(DwColourMode colours, int step, DwImage *image)
{
    double turn = 2 * G_PI * step / STEPS;
    g_autofree double *across = g_new0(double, image->width);
    g_autofree double *slantwise = g_new0(double, image->width + image->height);
    DwColour shades[SHADES];

    for (int i = 0; i < SHADES; i++)
        shades[i] = dw_colour_in(
            colours, dw_colour_blend(DW_BLACK, dw_colour_wheel(colours, (double)i / SHADES),
                                     PLASMA_BRIGHTNESS));
    for (int x = 0; x < image->width; x++)
        across[x] = sin(x / 7.0 + turn);
    for (int i = 0; i < image->width + image->height; i++)
        slantwise[i] = sin(i / 9.0 - 2 * turn);
    for (int y = 0; y < image->height; y++) {
        double down = sin(y / 5.0 - turn);
        for (int x = 0; x < image->width; x++) {
            int shade = (int)((across[x] + down + slantwise[x + y] + 4) * SHADES / 4) % SHADES;
            if (colours != DW_COLOURS_MONO || shade % (SHADES / 2) < SHADES / 8)
                DW_DOT(image, x, y) = shades[shade];
        }
    }
}

static const Backdrop backdrops[] = {
    {N_("No Backdrop"), NULL},    {N_("Stars"), paint_stars}, {N_("Fire"), paint_fire},
    {N_("Plasma"), paint_plasma}, {N_("Snow"), paint_snow},   {N_("Rain"), paint_rain},
};

const char *dw_backdrop_title(int backdrop)
{
    g_return_val_if_fail(backdrop >= 0 && backdrop < (int)G_N_ELEMENTS(backdrops), "");

    return backdrops[backdrop].title;
}

DwCycle dw_backdrop_cycle(int backdrop)
{
    return (DwCycle){STEP_MS, backdrop > 0 ? STEPS : 0};
}

void dw_backdrop_paint(int backdrop, DwColourMode colours, int step, DwImage *image)
{
    if (backdrops[backdrop].paint)
        backdrops[backdrop].paint(colours, step, image);
}
