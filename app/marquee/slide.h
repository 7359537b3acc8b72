/* One page or picture, timed: entry, a scroll through what does not fit, pause, and exit. */
#pragma once

#include "document/message.h"
#include "marquee/scene.h"

typedef enum {
    DW_PHASE_ENTRY,
    DW_PHASE_FIRST_PAUSE,
    DW_PHASE_TRAVEL,
    DW_PHASE_PAUSE,
    DW_PHASE_EXIT,
    DW_PHASE_COUNT,
} DwPhaseName;

typedef struct {
    /* NULL while the text only stands, or travels. */
    const DwEffect *effect;
    int steps;
    int step_ms;
} DwPhase;

typedef struct {
    /* Where the text is before it travels, and after. */
    DwScene first;
    DwScene last;
    DwPhase phases[DW_PHASE_COUNT];
} DwSlide;

/* The scene's place for the text is worked out here. The slide borrows the text. */
DwSlide dw_slide_plan(const DwMessage *message, DwScene scene);
/* When a phase begins; DW_PHASE_COUNT gives the slide's length. */
int64_t dw_slide_start_of(const DwSlide *slide, DwPhaseName phase);
bool dw_slide_moves(const DwSlide *slide);
/* For a time within its length: the picture, and how long that lasts. `image` may be NULL. */
int64_t dw_slide_paint(const DwSlide *slide, int64_t ms, DwImage *image);
/* The time within `later`, whose words differ, that best goes on from this one within `earlier`. */
int64_t dw_slide_follow(const DwSlide *earlier, int64_t ms, const DwSlide *later);
