/* The picture streams by which the firmware's speed is judged. */
#pragma once

#include "support/ucsim.h"

typedef DwImage *(*StreamSource)(GRand *random, int index);

typedef struct {
    /* Acknowledged, in simulated time. */
    double frames_per_second;
    ScanFigures scans;
} StreamFigures;

DwImage *stream_noise(GRand *random, int index);
/* An 8×8 sprite of many levels that moves diagonally over a patterned ground. */
DwImage *stream_sprite(GRand *random, int index);
/* Fails the test unless the pins show every frame, whole and in order, and nothing else. */
StreamFigures measure_stream(DwProtocol protocol, StreamSource source, int frames, int latency_ms);
