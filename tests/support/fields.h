/* Pictures for the camera's tests, and the fields that a board would make of them. */
#pragma once

#include "picture/shot.h"

#define FIELD_BYTES 65536

typedef struct {
    /* 0 gives a straight field with no syncs. */
    int line;
    int sync;
    /* Each line's length is up to this far off; and the length moves on by this over the field. */
    int jitter;
    int drift;
    /* Samples before the first sync. */
    int lead;
    /* In samples, each way. */
    int noise;
    /* One sample in this many is dark, and one sync in this many is lost; 0 for none. */
    int speck_every;
    int lose_every;
} FieldRecipe;

typedef struct {
    uint8_t samples[FIELD_BYTES];
    /* What a repair should give, noise and specks included; and the rows that it can be sure of. */
    DwShot truth;
    bool is_sure[DW_SHOT_SIDE];
} Field;

Field *field_new(const DwShot *picture, FieldRecipe recipe, GRand *random);
/* A public sample, by its path below camera/. Skips the test and gives NULL if they are absent. */
DwShot *sample_shot(const char *name);
/* Hills of light and shade with a fine texture, from 40 to 200. */
DwShot *textured_shot(void);
void paint_box(DwShot *shot, DwRegion box, int grey);
void save_shot(const DwShot *shot, const char *path);
double psnr(const DwShot *first, const DwShot *second);
