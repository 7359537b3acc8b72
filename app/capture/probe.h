/* A coarse look at a field: one sample of every 4×4. It is the preview, and shows what changed. */
#pragma once

#include "capture/lines.h"

/* Of probes and pictures alike. It leaves a sample within 4 of the truth, which makes 37 dB. */
#define DW_CODING_STEP 9
#define DW_PROBE_PITCH 4
#define DW_PROBE_SIDE (DW_SHOT_SIDE / DW_PROBE_PITCH)
#define DW_TILE_WIDTH 8
#define DW_TILE_HEIGHT 8
#define DW_TILE_COLUMNS 32
#define DW_TILE_ROWS 32

typedef struct {
    /* Where the first sample lies. */
    int left;
    int top;
    /* Then each row starts elsewhere, so that no thin upright thing slips between the columns. */
    bool is_staggered;
    /* Until it is whole, only every second row from this one is real. */
    int first_row;
    bool is_whole;
    uint8_t greys[DW_PROBE_SIDE][DW_PROBE_SIDE];
} DwProbe;

/* A bit for each tile of a row of tiles, the leftmost lowest. */
typedef struct {
    uint32_t rows[DW_TILE_ROWS];
} DwTiles;

typedef enum {
    DW_CHANGE_NONE,
    DW_CHANGE_IN_PARTS,
    DW_CHANGE_EVERYWHERE,
} DwChange;

/* What is first assumed of a camera's noise: the mean square of the steps that it flips samples by.
 */
#define DW_USUAL_FLICKER 0.3

int dw_probe_left(const DwProbe *probe, int row);
void dw_tiles_fill(DwTiles *tiles);
/* Marks where the picture is out of date, and moves `*flicker` towards what the probe shows. */
DwChange dw_probe_find_changes(const DwProbe *probe, const DwShot *picture,
                               const DwFieldLines *lines, double *flicker, DwTiles *changed);
/* Paints these tiles, smoothly enlarged. */
void dw_probe_paint(const DwProbe *probe, const DwTiles *tiles, DwShot *picture);
