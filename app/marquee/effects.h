/* The table of effects that bring a message on and take it off. Each is a function of its step. */
#pragma once

#include "text/layout.h"

typedef struct {
    /* The text, and the column of the sign at which it starts when at rest. */
    const DwText *text;
    int x;

    int width;
    int height;
    DwColourMode colours;
    bool is_leaving;
    /* For the effects that look random. */
    guint32 seed;
} DwScene;

typedef struct DwEffect DwEffect;

struct DwEffect {
    const char *name;
    const char *title;
    int (*count_steps)(const DwEffect *effect, const DwScene *scene);
    /* Onto a dark image of the sign's size. The step counts from 0. */
    void (*paint)(const DwEffect *effect, const DwScene *scene, int step, DwImage *image);
    /* For effects that uncover the text in place: the step, of `steps`, after which a dot shows. */
    int (*dot_turn)(const DwScene *scene, int x, int y);
    /* For a scroll, where it goes. */
    int dx;
    int dy;
    /* If not 0, a step takes this long whatever the message's speed. */
    int fixed_step_ms;
};

/* Ends with an empty row. */
extern const DwEffect dw_effects[];
/* The same names, ending with NULL. */
extern const char *const dw_effect_names[];

/* An unknown name, as a newer version may have saved, gives "still". */
const DwEffect *dw_effect_find(const char *name);
/* Lays the text on the image, its corner at x,y. */
void dw_scene_put(const DwScene *scene, int x, int y, DwImage *image);
