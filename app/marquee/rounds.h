/* One zone's messages in turn, as often as they fit into a pass of the show. */
#pragma once

#include "marquee/timeline.h"

typedef struct {
    /* Of DwTimeline, which it borrows. */
    GPtrArray *timelines;
    /* Of one round. */
    int64_t length_ms;
    /* Set by dw_rounds_fit(): how many there are, and how long each waits at `rest_ms`. */
    int64_t count;
    int64_t wait_ms;
    int64_t rest_ms;
} DwRounds;

DwRounds dw_rounds_new(void);
void dw_rounds_clear(DwRounds *rounds);
void dw_rounds_add(DwRounds *rounds, DwTimeline *timeline);

/* The length of a round, or 0 if nothing in it moves. */
int64_t dw_rounds_moving_ms(const DwRounds *rounds);
/* The pass is no shorter than that. */
void dw_rounds_fit(DwRounds *rounds, int64_t pass_ms);
/* When a timeline of its own first starts. */
int64_t dw_rounds_start_of(const DwRounds *rounds, const DwTimeline *timeline);
/* The picture, and how long that lasts. `image` is clear, or NULL. */
int64_t dw_rounds_paint(const DwRounds *rounds, DwShowTime time, DwImage *image);
