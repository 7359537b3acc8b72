/* A shipped hex file on an Uno, with modules on its pins. */
#pragma once

#include "support/faulty_line.h"
#include "support/module_pins.h"

typedef struct {
    DwSign sign;
    Uno *uno;
    ModulePins *pins;
    /* NULL until something has been sent. */
    DwDevice *device;
} Rig;

/* The options are as in "kind=p10 size=32x16". The kind and size of `modules`, which may be NULL,
 * are the sign's. */
Rig rig_new(const char *options, const Modules *modules);
void rig_clear(Rig *rig);
void rig_pass(Rig *rig, int ms);
/* A cable to the rig, which must outlast it. */
FaultyLine *rig_faulty_line(Rig *rig);
/* Sends it through the real driver. */
void rig_send(Rig *rig, DwImage *image);
/* Writes a whole hex file for the content, loads it, and starts the chip afresh. */
void rig_store(Rig *rig, const DwContent *content);
/* What the script's messages, or else its frames, play on the sign. */
DwContent *rig_content(const Rig *rig, const char *script);
/* Random dots in the sign's colours; on WS2812s, of only so many colours unless that is 0. */
DwImage *rig_noise(const Rig *rig, GRand *random, int colours);
/* Sends each picture as soon as the last is acknowledged, checks that each showed whole and in
 * turn, and gives the pictures a second. */
double rig_stream(Rig *rig, GPtrArray *images);
typedef struct {
    int median;
    int most;
} Cycles;

/* Of the passes of the main loop that make 61 steps of a stored message, at its usual 80 ms. */
Cycles rig_scroll_cycles(Rig *rig, const char *script);
/* Of DwImage: noise; and the content's pictures from this time on. */
GPtrArray *rig_noises(const Rig *rig, int count);
GPtrArray *content_pictures(const DwContent *content, int64_t ms, int count);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Rig, rig_clear)
