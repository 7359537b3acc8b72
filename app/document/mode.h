/* How a picture moves on the board, and how fast. */
#pragma once

#include "base/base.h"

typedef enum {
    DW_MODE_STILL,
    DW_MODE_BLINK,
    DW_MODE_SHIFT_LEFT,
    DW_MODE_SHIFT_RIGHT,
    DW_MODE_SHIFT_UP,
    DW_MODE_SHIFT_DOWN,
    DW_MODE_OFF,
    DW_MODE_COUNT,
} DwMode;

#define DW_MIN_MODE_MS 10
#define DW_MAX_MODE_MS 60000

typedef struct {
    DwMode mode;
    /* The time that a shift takes for each dot. */
    int step_ms;
    int on_ms;
    int off_ms;
} DwDisplayMode;

/* As files and the command line spell them; ends with NULL. */
extern const char *const dw_mode_names[];
extern const DwDisplayMode dw_default_display_mode;

const char *dw_mode_title(DwMode mode);
bool dw_mode_is_shift(DwMode mode);
bool dw_display_mode_equal(const DwDisplayMode *first, const DwDisplayMode *second);
