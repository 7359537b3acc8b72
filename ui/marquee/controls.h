/* The table of the Marquee page's settings: what each shows, and the commands that change it. */
#pragma once

#include "marquee/samples.h"

/* All that the controls show, each as a number. */
typedef struct {
    /* A copy that borrows its strings. */
    DwMessage message;
    int entry;
    int exit;
    /* 0 if the font fits the rows. */
    int font_size;
    DwBorder sign_border;
    /* -1 if the zones are none of the usual layouts. */
    int layout;

    int zone_count;
    bool has_outline_font;
    DwColourMode colours;
} DwFormState;

typedef enum {
    DW_CONTROL_NUMBER,
    DW_CONTROL_SWITCH,
    DW_CONTROL_LIST,
    DW_CONTROL_SAMPLES,
    DW_CONTROL_COLOUR,
    /* A check box, and a colour while that is ticked. */
    DW_CONTROL_OPTIONAL_COLOUR,
    DW_CONTROL_FONT,
} DwControlKind;

typedef struct {
    /* Unless NULL, the control is the first on a tab with this title. */
    const char *tab;
    /* With NULL it stands beside the last control. */
    const char *title;
    const char *hint;
    /* Of its number in DwFormState. */
    size_t offset;
    /* The caller frees the commands. `state` has the new value, and `before` is as it was. */
    char *(*commands)(const DwFormState *state, const DwFormState *before);
    /* NULL if it always has an effect. */
    bool (*applies)(const DwFormState *state);
    DwControlKind kind;
    /* For a number. An optional colour starts as `least`. */
    int least;
    int most;
    int step;
    /* For a list; ends with NULL. */
    const char *const *choices;
    const DwSampleSet *samples;
} DwControl;

/* Ends with an empty row. No text in it is translated yet. */
extern const DwControl dw_controls[];

/* It is good until the document changes. */
DwFormState dw_form_state(DwEditor *editor);
int32_t *dw_form_value(DwFormState *state, const DwControl *control);
