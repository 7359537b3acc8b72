/* Finds what has moved between one frame and the next, apart from noise and lighting. */
#pragma once

#include "capture/lighting.h"

#define DW_LEAST_SENSITIVITY 1
#define DW_USUAL_SENSITIVITY 5
#define DW_MOST_SENSITIVITY 10

typedef struct {
    int sensitivity;
    DwMask mask;
} DwMotionRules;

/* Start with {0}. */
typedef struct {
    bool has_previous;
    DwCells previous;
    int missing_rows;
} DwMotionDetector;

/* Sets the frame's `motion`. A first frame has none. */
void dw_motion_detect(DwMotionDetector *detector, const DwMotionRules *rules, DwShot *shot);

/* Cells where the picture is brighter than middle grey are ignored. */
void dw_mask_from_shot(DwMask *mask, const DwShot *shot);
/* For settings: a hex digit for four cells, or nothing for an empty mask. */
char *dw_mask_to_text(const DwMask *mask);
void dw_mask_from_text(DwMask *mask, const char *text);
