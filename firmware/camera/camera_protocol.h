/* The frame grabber's commands and its code for samples. See docs/protocol.md. */
#pragma once

#include "common/link_protocol.h"

#define CAMERA_SIDE 256
/* Lower samples are sync or blanking. */
#define CAMERA_BLACK 68
#define CAMERA_SHORTEST_SYNC 2
#define CAMERA_GRAB_MS 45
/* A run that is longer goes on in the next pair. */
#define CAMERA_LONGEST_RUN 255

#define CAMERA_MOST_ROWS 16
/* Coded samples take the nearest of the levels that lie whole steps below this one. */
#define CAMERA_TOP_LEVEL 255
/* The nearest level must not be below 0. */
#define CAMERA_IS_STEP(step)                                                                       \
    ((uint8_t)((uint8_t)CAMERA_TOP_LEVEL % (step)) <= (uint8_t)((step) >> 1))

#ifndef __ASSEMBLER__

enum {
    CAMERA_GRAB = LINK_FIRST_BOARD_COMMAND,
    CAMERA_RUNS,
    CAMERA_ROWS,
};

/* Offsets in the payloads. */
enum {
    CAMERA_ADDRESS = 0,

    CAMERA_RUNS_SKIP = 2,
    CAMERA_RUNS_SIZE = 3,

    CAMERA_ROWS_PITCH = 2,
    CAMERA_ROWS_SAMPLES = 4,
    CAMERA_ROWS_STRIDE = 5,
    CAMERA_ROWS_NUDGES = 6,
    CAMERA_PAYLOAD_BYTES = CAMERA_ROWS_NUDGES + CAMERA_MOST_ROWS,
};

#endif
