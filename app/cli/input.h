/* Reading a subcommand's input file, with the options that shape it. */
#pragma once

#include "cli/options.h"
#include "signs/sign.h"

typedef struct {
    const char *size;
    const char *sprite;
    DwImportStyle style;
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
