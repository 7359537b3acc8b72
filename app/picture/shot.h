/* A camera's frame. One that more than one owner holds is never changed. */
#pragma once

#include "picture/reduce.h"

#define DW_SHOT_SIDE 256
#define DW_SHOT_AREA 65536
/* Samples are not square. */
#define DW_SHOT_ASPECT (4.0 / 3)

typedef struct {
    int x;
    int y;
    int width;
    int height;
} DwRegion;

typedef struct {
    /* Since 1970, or 0 if unknown. */
    int64_t time_ms;
    /* Where something has moved; empty if nothing has. */
    DwRegion motion;
    /* At the bottom: they only repeat the last one that the field had. */
    int missing_rows;
    uint8_t rows[DW_SHOT_SIDE][DW_SHOT_SIDE];
} DwShot;

DwShot *dw_shot_new(void);
DwShot *dw_shot_copy(const DwShot *shot);
DwShot *dw_shot_ref(DwShot *shot);
void dw_shot_unref(DwShot *shot);
/* Drops `*place`, and puts a new reference there. Either may be NULL. */
void dw_shot_set(DwShot **place, DwShot *shot);
bool dw_shot_has_motion(const DwShot *shot);
/* All of it, as grey dots where there is full colour, and else as amber ones. */
DwImage *dw_shot_to_dots(const DwShot *shot, DwRaster raster);

/* Samples with 3 bytes each, for the libraries that know no grey. */
uint8_t *dw_shot_to_rgb(const DwShot *shot);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwShot, dw_shot_unref)
