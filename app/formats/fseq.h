/* FSEQ 2, the sequences of Falcon Player, xLights and controllers with an SD card. */
#pragma once

#include "playback/content.h"

typedef struct {
    int channels;
    int step_ms;
    int64_t frames;
    int64_t bytes;
} DwFseqLayout;

/* For one pass of the content. */
DwFseqLayout dw_fseq_layout(const DwContent *content, const DwSign *sign);
