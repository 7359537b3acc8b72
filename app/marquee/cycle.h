/* Time for what goes round and round beside the messages: borders and backdrops. */
#pragma once

#include "base/base.h"

/* A time within one pass of a show. */
typedef struct {
    int64_t ms;
    int64_t pass_ms;
} DwShowTime;

typedef struct {
    int step_ms;
    /* 0 for what stands still. */
    int steps;
} DwCycle;

static inline int64_t dw_cycle_ms(DwCycle cycle)
{
    return (int64_t)cycle.step_ms * cycle.steps;
}

/*
 * Its step, from 0. It is hurried or slowed a little, to go round a whole number of times in the
 * pass, so that a GIF or a board loops without a jump.
 */
static inline int dw_cycle_step(DwCycle cycle, DwShowTime time)
{
    if (cycle.steps == 0 || time.pass_ms == 0)
        return 0;

    int64_t ticks = (time.pass_ms + cycle.step_ms - 1) / cycle.step_ms;
    int64_t rounds = MAX((ticks + cycle.steps / 2) / cycle.steps, 1);
    /* Just the steps gained or lost are scaled, so that the product stays small. */
    int64_t tick = time.ms / cycle.step_ms;
    return (int)((tick + tick * (rounds * cycle.steps - ticks) / ticks) % cycle.steps);
}

/* How long the step lasts from now. */
static inline int64_t dw_cycle_wait(DwCycle cycle, DwShowTime time)
{
    return cycle.steps > 0 ? cycle.step_ms - time.ms % cycle.step_ms : INT64_MAX;
}
