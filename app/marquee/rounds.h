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
    /* How far it is ahead of the show's time, after dw_rounds_follow(). */
    int64_t lead_ms;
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
/*
 * The picture, and how long that lasts. `time` is the show's, and `cycle_time` that of borders and
 * backdrops. `image` is clear, or NULL.
 */
int64_t dw_rounds_paint(const DwRounds *rounds, DwShowTime time, DwShowTime cycle_time,
                        DwImage *image);

typedef struct {
    /* NULL if the zone is dark. */
    const DwTimeline *timeline;
    int64_t ms;
    int64_t round;
    /* For how much longer it is held there. */
    int64_t held_ms;
} DwRoundsPlace;

DwRoundsPlace dw_rounds_place(const DwRounds *rounds, DwShowTime time);
/* Makes it be at that place at that time; or at its start, if the timeline is not one of its own.
 */
void dw_rounds_follow(DwRounds *rounds, DwShowTime time, DwRoundsPlace place);
