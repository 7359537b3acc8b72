/* Where a subcommand's result goes: a file by its extension, or "-" for a grid. */
#pragma once

#include "cli/options.h"
#include "cli/sign_options.h"

/* Start with {0}. */
typedef struct {
    /* NULL when no output is wanted. */
    const char *path;
    const DwFormat *format;
    int64_t scale;
    int64_t sheet_columns;
    /* Places in the lists of names. */
    int look;
    int bits;
    int order;
    int first_bit;
    int library;
    bool serpentine;
    DwSign sign;
    /* It is borrowed. */
    DwMoment moment;
    /* Whether packed dots follow that sign's wiring. */
    bool is_wired;
} DwOutput;

/* Adds the options that shape an output, and -o too if `help` describes it. */
void dw_output_add_options(DwOutput *output, DwOptions *options, const char *help);
/* Call before the work, so that a wrong name costs nothing. */
bool dw_output_check(DwOutput *output, GError **error);
/* Messages are then laid out for the sign. Packed dots follow its wiring, if the options give one.
 */
void dw_output_suit_sign(DwOutput *output, const DwSignOptions *given, const DwSign *sign);
bool dw_output_write(const DwOutput *output, const DwDocument *document, GError **error);
bool dw_output_write_image(const DwOutput *output, DwImage *image, DwColourMode colours,
                           GError **error);
