/* Sending a document, and staying for as long as it needs or the user asks. */
#pragma once

#include "cli/output.h"
#include "cli/target.h"
#include "cli/terminal.h"

typedef struct {
    int64_t duration_ms;
    bool forever;
    bool watch;
    bool store;
    bool startup;
    bool may_replace;
} DwPlaying;

/* Also sets `playing` to its defaults. */
void dw_playing_add_options(DwPlaying *playing, DwOptions *options);
void dw_playing_add_store_options(DwPlaying *playing, DwOptions *options);
/* `first_scan`, which may be NULL, gets what a virtual board shows first. */
bool dw_deliver(DwTarget *target, DwContent *content, const DwPlaying *playing,
                const DwOutput *first_scan, GError **error);
