/* What an effect works on, and what every effect is. Each is a function of its step. */
#pragma once

#include "text/text.h"

typedef struct {
    /* The text, and where on the sign its corner is when at rest. */
    const DwText *text;
    int x;
    int y;

    int width;
    int height;
    DwColourMode colours;
    /* What lies behind the text, if that is one colour. */
    DwColour ground;
    bool is_leaving;
    /* For the effects that look random. */
    guint32 seed;
} DwScene;

typedef struct DwEffect DwEffect;

typedef int DwStepCounter(const DwEffect *effect, const DwScene *scene);
/* Onto a clear image of the scene's size. The step counts from 0. */
typedef void DwEffectPainter(const DwEffect *effect, const DwScene *scene, int step,
                             DwImage *image);
/* The step after which a dot shows. */
typedef int DwDotTurn(const DwScene *scene, int x, int y);

struct DwEffect {
    const char *name;
    const char *title;
    DwStepCounter *count_steps;
    DwEffectPainter *paint;
    /* For effects that uncover the text in place. */
    DwDotTurn *dot_turn;
    /* For a scroll, where it goes. */
    int dx;
    int dy;
    /* If not 0, a step takes this long whatever the message's speed. */
    int fixed_step_ms;
    /* What tells it from the others that have the same painter. */
    const void *detail;
};

/* Lays the text on the image, this far from where it rests. */
void dw_scene_put(const DwScene *scene, int dx, int dy, DwImage *image);
/* A new image. */
DwImage *dw_scene_at_rest(const DwScene *scene);
/* How far the text has come, of the effect's steps. Leaving, it goes back the same way. */
int dw_effect_progress(const DwEffect *effect, const DwScene *scene, int step);
/* A number from 0 to 65,535 that looks random, and is the same for the same key. */
int dw_scramble(guint32 key);
