#include "marquee/painters.h"

#include <math.h>

#define COLUMNS_A_STEP 2
#define RAIN_DELAYS 12
#define BOUNCE_STEPS 20

/* From just out of sight to rest, or the reverse. */
int dw_scroll_steps(const DwEffect *effect, const DwScene *scene)
{
    if (effect->dy != 0)
        return scene->height;
    return (effect->dx < 0) != scene->is_leaving ? scene->width - scene->x
                                                 : scene->x + scene->text->width;
}

void dw_paint_scroll(const DwEffect *effect, const DwScene *scene, int step, DwImage *image)
{
    int moved = scene->is_leaving ? step : step - dw_scroll_steps(effect, scene);

    dw_scene_put(scene, effect->dx * moved, effect->dy * moved, image);
}

int dw_slice_steps(const DwEffect *effect, const DwScene *scene)
{
    return (scene->width + COLUMNS_A_STEP - 1) / COLUMNS_A_STEP;
}

/* Even rows come from the left, and odd ones from the right. */
void dw_paint_slice(const DwEffect *effect, const DwScene *scene, int step, DwImage *image)
{
    g_autoptr(DwImage) whole = dw_scene_at_rest(scene);
    int away =
        (dw_slice_steps(effect, scene) - dw_effect_progress(effect, scene, step)) * COLUMNS_A_STEP;

    for (int y = 0; y < image->height && away < image->width; y++)
        memcpy(&DW_DOT(image, y % 2 * away, y), &DW_DOT(whole, (1 - y % 2) * away, y),
               (image->width - away) * sizeof(DwColour));
}

int dw_height_steps(const DwEffect *effect, const DwScene *scene)
{
    return scene->height;
}

static void put_column(const DwImage *whole, int x, int down, DwImage *image)
{
    for (int y = MAX(down, 0); y < image->height + MIN(down, 0); y++)
        DW_DOT(image, x, y) = DW_DOT(whole, x, y - down);
}

/* Even columns come from the top, and odd ones from the bottom. */
void dw_paint_comb(const DwEffect *effect, const DwScene *scene, int step, DwImage *image)
{
    g_autoptr(DwImage) whole = dw_scene_at_rest(scene);
    int away = scene->height - dw_effect_progress(effect, scene, step);

    for (int x = 0; x < image->width; x++)
        put_column(whole, x, x % 2 ? away : -away, image);
}

int dw_rain_steps(const DwEffect *effect, const DwScene *scene)
{
    return scene->height + RAIN_DELAYS - 1;
}

/* Each column falls in its own time: in from the top, and out at the bottom. */
void dw_paint_rain(const DwEffect *effect, const DwScene *scene, int step, DwImage *image)
{
    g_autoptr(DwImage) whole = dw_scene_at_rest(scene);

    for (int x = 0; x < image->width; x++) {
        int fallen = CLAMP(step - dw_scramble(scene->seed + x) % RAIN_DELAYS, 0, scene->height);
        put_column(whole, x, scene->is_leaving ? fallen : fallen - scene->height, image);
    }
}

int dw_bounce_steps(const DwEffect *effect, const DwScene *scene)
{
    return BOUNCE_STEPS;
}

/* A fall, and two hops that are each lower than the last. */
void dw_paint_bounce(const DwEffect *effect, const DwScene *scene, int step, DwImage *image)
{
    double share = (double)dw_effect_progress(effect, scene, step) / BOUNCE_STEPS;
    double height = fabs(cos(2.5 * G_PI * share)) * (1 - share);
    g_autoptr(DwImage) whole = dw_scene_at_rest(scene);

    dw_image_overlay(image, whole, 0, -lround(height * scene->height));
}

/* The dot of a side of `size` that lands here when it is shrunk about its middle; or -1. */
static int unshrink(int place, int size, int done, int steps)
{
    int doubled = size + (2 * place + 1 - size) * steps / done;

    return doubled >= 0 && doubled < 2 * size ? doubled / 2 : -1;
}

static void put_shrunk(const DwScene *scene, int done, bool keeps_width, DwImage *image)
{
    g_autoptr(DwImage) whole = dw_scene_at_rest(scene);

    for (int y = 0; y < image->height && done > 0; y++) {
        int from_y = unshrink(y, image->height, done, scene->height);
        for (int x = 0; x < image->width && from_y >= 0; x++) {
            int from_x = keeps_width ? x : unshrink(x, image->width, done, scene->height);
            if (from_x >= 0)
                DW_DOT(image, x, y) = DW_DOT(whole, from_x, from_y);
        }
    }
}

void dw_paint_grow(const DwEffect *effect, const DwScene *scene, int step, DwImage *image)
{
    put_shrunk(scene, dw_effect_progress(effect, scene, step), false, image);
}

void dw_paint_unfold(const DwEffect *effect, const DwScene *scene, int step, DwImage *image)
{
    put_shrunk(scene, dw_effect_progress(effect, scene, step), true, image);
}
