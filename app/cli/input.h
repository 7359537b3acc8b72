/* Reading a subcommand's input file, with the options that shape it. */
#pragma once

#include "cli/options.h"
#include "signs/sign.h"

typedef struct {
    const char *size;
    const char *sprite;
    const char *crop;
    const char *background;
    int64_t contrast;
    int64_t threshold;
    DwImportStyle style;
    /* Its bits are a place in a list of names. */
    DwArrayStyle array;
    int64_t array_width;
    bool only_frames;
    int mode;
    int64_t step_ms;
    int64_t on_ms;
    int64_t off_ms;
} DwInput;

/* Also sets `input` to its defaults. */
void dw_input_add_options(DwInput *input, DwOptions *options);
/* The frames come fitted to a sign that has a size. */
DwDocument *dw_input_read(const DwInput *input, const DwSign *sign, const char *path,
                          GError **error);
