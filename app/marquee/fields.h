/* The parts of a message that stand in braces: {time}, {frame 2}, {color red}, {br} and so on. */
#pragma once

#include "document/document.h"
#include "marquee/values.h"

typedef struct {
    const char *name;
    const char *title;
    /* For g_date_time_format(), but for the few codes that format_time() replaces first. */
    const char *format;
    /* Format version 1 shows it as it is written. */
    bool is_new;
} DwField;

/* The times and dates. Ends with an empty row. */
extern const DwField dw_fields[];

#define DW_LINE_FIELD "{br}"

typedef struct {
    /* With the characters of clusters.h for frames, colours and line ends. Braces round anything
     * else are just text. */
    GString *text;
    /* The numbers of those frames, from 1; and those colours, where DW_CLEAR goes back. */
    GArray *frames;
    GArray *colours;
    /* A line for each field that is written wrongly, or has no value. */
    GString *problems;
    /* The names of its values, each once. */
    GPtrArray *value_names;
    bool has_clock;
} DwFilled;

DwFilled dw_fill_fields(const char *text, const DwMoment *moment);
void dw_filled_clear(DwFilled *filled);

/* If the text starts with a sound {color} field, its length and colour; else 0. */
size_t dw_colour_field_scan(const char *text, DwColour *colour);

/* The caller frees what these return. The first has the letters alone, on one line. */
char *dw_filled_letters(const DwFilled *filled);
/* All that the text's clocks and counts could show at other times, and what its values are likely
 * to. */
char *dw_fields_spare_text(const char *text);
/* A text of format version 1, with what has since become a field kept as the text that it was. */
char *dw_fields_from_version_1(const char *text);
/* The names of the values that a document's messages use, each once. The caller frees the list. */
GPtrArray *dw_document_value_names(const DwDocument *document);
/* Whether it has a field that format version 1 lacks. */
bool dw_fields_are_new(const char *text);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DwFilled, dw_filled_clear)
