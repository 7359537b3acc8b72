#include "picture/shot.h"

DwShot *dw_shot_new(void)
{
    return g_atomic_rc_box_new0(DwShot);
}

DwShot *dw_shot_copy(const DwShot *shot)
{
    return g_atomic_rc_box_dup(sizeof *shot, (DwShot *)shot);
}

DwShot *dw_shot_ref(DwShot *shot)
{
    return g_atomic_rc_box_acquire(shot);
}

void dw_shot_unref(DwShot *shot)
{
    g_atomic_rc_box_release(shot);
}

void dw_shot_set(DwShot **place, DwShot *shot)
{
    g_autoptr(DwShot) old = *place;

    *place = shot ? dw_shot_ref(shot) : NULL;
}

bool dw_shot_has_motion(const DwShot *shot)
{
    return shot->motion.width > 0;
}

uint8_t *dw_shot_to_rgb(const DwShot *shot)
{
    uint8_t *rgb = g_malloc(3 * DW_SHOT_AREA);
    uint8_t *next = rgb;

    for (int y = 0; y < DW_SHOT_SIDE; y++)
        for (int x = 0; x < DW_SHOT_SIDE; x++, next += 3)
            memset(next, shot->rows[y][x], 3);
    return rgb;
}

DwImage *dw_shot_to_dots(const DwShot *shot, DwRaster raster)
{
    g_autofree uint8_t *rgb = dw_shot_to_rgb(shot);

    return dw_reduce(&(DwPixels){rgb, DW_SHOT_SIDE, DW_SHOT_SIDE, 3, 3 * DW_SHOT_SIDE},
                     raster.width, raster.height,
                     &(DwImportStyle){DW_FIT_STRETCH, .map = raster.colours == DW_COLOURS_RED_GREEN
                                                                 ? DW_MAP_LUMA
                                                                 : dw_map_keeping(raster.colours)},
                     NULL);
}
