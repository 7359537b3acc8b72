#include "marquee/scene.h"

void dw_scene_put(const DwScene *scene, int dx, int dy, DwImage *image)
{
    dw_text_paint(scene->text, image, scene->x + dx, scene->y + dy);
}

DwImage *dw_scene_at_rest(const DwScene *scene)
{
    DwImage *image = dw_image_new(scene->width, scene->height);

    dw_scene_put(scene, 0, 0, image);
    return image;
}

int dw_effect_progress(const DwEffect *effect, const DwScene *scene, int step)
{
    return scene->is_leaving ? effect->count_steps(effect, scene) - step : step;
}

int dw_scramble(guint32 key)
{
    guint32 mixed = (key + 1) * 0x9E3779B1U;

    mixed = (mixed ^ mixed >> 15) * 0x85EBCA77U;
    return (int)((mixed ^ mixed >> 13) >> 8 & 0xFFFF);
}
