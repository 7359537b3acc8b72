#include "marquee/painters.h"

#include "draw/gradient.h"
#include "panel/panel_protocol.h"

#define BLINK_STEPS ((PANEL_DEFAULT_ON_MS + PANEL_DEFAULT_OFF_MS) / DW_BLINK_STEP_MS)
#define BLINKS 2
#define COLUMNS_A_STEP 2
#define SLAT_COLUMNS 8
#define WHOLE_TURN_STEPS 16
#define CHECKER_SIDE 4
#define FADE_STEPS 8

G_STATIC_ASSERT(PANEL_DEFAULT_ON_MS % DW_BLINK_STEP_MS == 0 &&
                PANEL_DEFAULT_OFF_MS % DW_BLINK_STEP_MS == 0);

int dw_blink_steps(const DwEffect *effect, const DwScene *scene)
{
    return BLINKS * BLINK_STEPS;
}

void dw_paint_blink(const DwEffect *effect, const DwScene *scene, int step, DwImage *image)
{
    if (step % BLINK_STEPS * DW_BLINK_STEP_MS < PANEL_DEFAULT_ON_MS)
        dw_scene_put(scene, 0, 0, image);
}

int dw_wipe_turn(const DwScene *scene, int x, int y)
{
    return x / COLUMNS_A_STEP;
}

int dw_open_turn(const DwScene *scene, int x, int y)
{
    return ABS(2 * x + 1 - scene->width) / 2;
}

int dw_close_turn(const DwScene *scene, int x, int y)
{
    return MIN(x, scene->width - 1 - x);
}

int dw_blinds_turn(const DwScene *scene, int x, int y)
{
    return x % SLAT_COLUMNS;
}

int dw_curtain_turn(const DwScene *scene, int x, int y)
{
    return y;
}

int dw_diagonal_turn(const DwScene *scene, int x, int y)
{
    return (x + 2 * y) / (COLUMNS_A_STEP + 1);
}

/* It has the sign's own proportions. */
int dw_diamond_turn(const DwScene *scene, int x, int y)
{
    return (ABS(2 * x + 1 - scene->width) * WHOLE_TURN_STEPS / scene->width +
            ABS(2 * y + 1 - scene->height) * WHOLE_TURN_STEPS / scene->height) /
           2;
}

/* The hand starts at twelve o'clock. Its angle is a share of a diamond's edge, which is quick. */
int dw_clock_turn(const DwScene *scene, int x, int y)
{
    int right = (2 * x + 1 - scene->width) * scene->height;
    int up = (scene->height - 2 * y - 1) * scene->width;
    int quarter = WHOLE_TURN_STEPS / 4;
    int from_upright = MIN(quarter * ABS(right) / MAX(ABS(right) + ABS(up), 1), quarter - 1);
    int in_half = up >= 0 ? from_upright : 2 * quarter - 1 - from_upright;

    return right >= 0 ? in_half : WHOLE_TURN_STEPS - 1 - in_half;
}

int dw_checker_turn(const DwScene *scene, int x, int y)
{
    return (x / CHECKER_SIDE + y / CHECKER_SIDE) % 2 * WHOLE_TURN_STEPS / 2 + x % CHECKER_SIDE;
}

int dw_dissolve_turn(const DwScene *scene, int x, int y)
{
    return dw_scramble(scene->seed + (guint32)(y * scene->width + x)) % WHOLE_TURN_STEPS;
}

int dw_whole_turn_steps(const DwEffect *effect, const DwScene *scene)
{
    return WHOLE_TURN_STEPS;
}

/* For effects that go by columns: until the last of the text's has had its turn. */
int dw_column_steps(const DwEffect *effect, const DwScene *scene)
{
    int last = 0;

    for (int x = MAX(scene->x, 0); x < MIN(scene->x + scene->text->width, scene->width); x++)
        last = MAX(last, effect->dot_turn(scene, x, 0));
    return last + 1;
}

int dw_corner_steps(const DwEffect *effect, const DwScene *scene)
{
    return effect->dot_turn(scene, scene->width - 1, scene->height - 1) + 1;
}

void dw_paint_uncovering(const DwEffect *effect, const DwScene *scene, int step, DwImage *image)
{
    int done = dw_effect_progress(effect, scene, step);

    dw_scene_put(scene, 0, 0, image);
    for (int y = 0; y < image->height; y++)
        for (int x = 0; x < image->width; x++)
            if (DW_DOT(image, x, y) != DW_CLEAR && effect->dot_turn(scene, x, y) >= done)
                DW_DOT(image, x, y) = DW_CLEAR;
}

/* A wipe whose newest column is drawn out to the far edge. */
void dw_paint_laser(const DwEffect *effect, const DwScene *scene, int step, DwImage *image)
{
    int done = dw_effect_progress(effect, scene, step);
    int edge = done * COLUMNS_A_STEP - 1;

    dw_paint_uncovering(effect, scene, step, image);
    if (edge < 0 || done == effect->count_steps(effect, scene))
        return;
    for (int y = 0; y < image->height; y++)
        for (int x = edge + 1; x < image->width; x++)
            DW_DOT(image, x, y) = DW_DOT(image, edge, y);
}

int dw_fade_steps(const DwEffect *effect, const DwScene *scene)
{
    return FADE_STEPS;
}

/* With one colour there are no levels between, so the dots thin out instead. */
void dw_paint_fade(const DwEffect *effect, const DwScene *scene, int step, DwImage *image)
{
    double share = (double)dw_effect_progress(effect, scene, step) / FADE_STEPS;

    dw_scene_put(scene, 0, 0, image);
    for (int y = 0; y < image->height; y++)
        for (int x = 0; x < image->width; x++) {
            DwColour *dot = &DW_DOT(image, x, y);
            if (scene->colours == DW_COLOURS_MONO)
                *dot = share > dw_dither_threshold(x, y) ? *dot : DW_CLEAR;
            else if (*dot != DW_CLEAR)
                *dot = dw_colour_in(scene->colours,
                                    dw_colour_blend(scene->ground | DW_BLACK, *dot, share));
        }
}
