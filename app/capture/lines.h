/* Line repair: where a field's lines lie, judged by its dark runs, and the straight picture. */
#pragma once

#include "devices/camera.h"
#include "picture/shot.h"

/* Ordinary lines have 240 to 272 samples, give or take their jitter. */
#define DW_SHORTEST_LINE 236
#define DW_LONGEST_LINE 276

typedef struct {
    /* If not, the field is taken as straight. */
    bool has_syncs;
    int count;
    /* The field ends in the middle of the last line. */
    bool last_is_cut;
    /* Each line's picture. A width is from 1 to DW_SHOT_SIDE. */
    int starts[DW_SHOT_SIDE];
    int widths[DW_SHOT_SIDE];
} DwFieldLines;

/* `runs` holds DwDarkRun, in order. */
void dw_field_lines_find(DwFieldLines *lines, const GArray *runs);
/* Fills what the lines do not reach: the right of short rows, and the missing rows. */
void dw_field_lines_pad(const DwFieldLines *lines, DwShot *shot);
/* Stretches a sample to 0–255. */
uint8_t dw_sample_grey(uint8_t sample);
/* Whether these greys, of a field with no syncs, mean that there is no signal. */
bool dw_greys_are_flat(const uint8_t *greys, int count);

/* Takes DW_FIELD_BYTES. NULL means no signal. */
DwShot *dw_field_repair(const uint8_t *field);
