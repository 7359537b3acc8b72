/* Brightness that follows the hour: from each of these times on, a share of the sign's own. */
#pragma once

#include "base/base.h"

#define DW_MAX_DIMMING_STEPS 12

typedef struct {
    int minute;
    int percent;
} DwDimmingStep;

/* All zero is none. The steps are in order of time, and the last holds across midnight. */
typedef struct {
    int count;
    DwDimmingStep steps[DW_MAX_DIMMING_STEPS];
} DwDimming;

/* As in "07:00 100, 22:00 30%". An empty text is none. */
bool dw_dimming_parse(const char *text, DwDimming *dimming, GError **error);
/* The caller frees it. */
char *dw_dimming_print(const DwDimming *dimming);
bool dw_dimming_equal(const DwDimming *first, const DwDimming *second);
/* At this minute of the day. */
int dw_dimming_percent(const DwDimming *dimming, int minute);
