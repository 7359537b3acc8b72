/* The sets of things that the Marquee page offers by samples. */
#pragma once

#include "playback/content.h"
#include "session/editor.h"

typedef struct {
    /* Ends with NULL. */
    const char *const *names;
    /* Not yet translated. */
    const char *(*title)(int place);
    /* The size of a sample, the pixels for each of its dots, and how many stand in a row. */
    int width;
    int height;
    int pitch;
    int columns;
    /* The commands that make one. The caller frees them. */
    char *(*commands)(const char *name);
} DwSampleSet;

extern const DwSampleSet dw_entry_samples;
extern const DwSampleSet dw_exit_samples;
extern const DwSampleSet dw_border_samples;
extern const DwSampleSet dw_backdrop_samples;
extern const DwSampleSet dw_layout_samples;

/* NULL if it cannot be made. */
DwContent *dw_sample_content(const DwSampleSet *set, int place, DwColourMode colours);
