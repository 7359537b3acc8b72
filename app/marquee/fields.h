/* The parts of a message that are filled in: {time}, {date}, {frame 2} and so on. */
#pragma once

#include "document/document.h"

typedef struct {
    const char *name;
    const char *title;
    /* For g_date_time_format(), after %E and %L are replaced by the Buddhist year and the Thai
     * month. */
    const char *format;
} DwField;

/* Ends with an empty row. */
extern const DwField dw_fields[];

typedef struct {
    /* Each frame has become a DW_PICTURE_CHARACTER. Braces round anything else are just text. */
    GString *text;
    /* The numbers of those frames, from 1. */
    GArray *frames;
    bool has_clock;
} DwFilled;

DwFilled dw_fill_fields(const char *text, GDateTime *now);
void dw_filled_clear(DwFilled *filled);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DwFilled, dw_filled_clear)
