#include "marquee/rounds.h"

#include "common/link_protocol.h"

DwRounds dw_rounds_new(void)
{
    return (DwRounds){.timelines = g_ptr_array_new()};
}

void dw_rounds_clear(DwRounds *rounds)
{
    g_clear_pointer(&rounds->timelines, g_ptr_array_unref);
}

/* Time to spare is spent on the last text that stands still, or else before the first comes on. */
void dw_rounds_add(DwRounds *rounds, DwTimeline *timeline)
{
    if (dw_timeline_rest_ms(timeline) >= 0)
        rounds->rest_ms = rounds->length_ms + dw_timeline_rest_ms(timeline);
    rounds->length_ms += dw_timeline_length_ms(timeline);
    g_ptr_array_add(rounds->timelines, timeline);
}

int64_t dw_rounds_moving_ms(const DwRounds *rounds)
{
    return rounds->timelines->len == 1 && !dw_timeline_moves(rounds->timelines->pdata[0])
               ? 0
               : rounds->length_ms;
}

void dw_rounds_fit(DwRounds *rounds, int64_t pass_ms)
{
    if (dw_rounds_moving_ms(rounds) == 0)
        return;
    rounds->count = pass_ms / rounds->length_ms;
    rounds->wait_ms =
        pass_ms % rounds->length_ms / rounds->count / LINK_TICK_MS * (int64_t)LINK_TICK_MS;
}

int64_t dw_rounds_start_of(const DwRounds *rounds, const DwTimeline *timeline)
{
    int64_t start = 0;

    for (guint i = 0; i < rounds->timelines->len && rounds->timelines->pdata[i] != timeline; i++)
        start += dw_timeline_length_ms(rounds->timelines->pdata[i]);
    return start + (start > rounds->rest_ms ? rounds->wait_ms : 0);
}

/* The time within a round, and for how long it is held there. The last round takes what is over. */
static int64_t time_in_round(const DwRounds *rounds, DwShowTime time, int64_t *held_ms)
{
    int64_t each = rounds->length_ms + rounds->wait_ms;
    int64_t round = MIN(time.ms / each, rounds->count - 1);
    int64_t ms = time.ms - round * each;
    int64_t wait =
        rounds->wait_ms + (round == rounds->count - 1 ? time.pass_ms - rounds->count * each : 0);

    if (ms < rounds->rest_ms)
        return ms;
    *held_ms = MAX(rounds->rest_ms + wait - ms, 0);
    return MAX(ms - wait, rounds->rest_ms);
}

int64_t dw_rounds_paint(const DwRounds *rounds, DwShowTime time, DwImage *image)
{
    if (rounds->timelines->len == 0)
        return INT64_MAX;

    int64_t held_ms = 0;
    int64_t ms = rounds->count > 0 ? time_in_round(rounds, time, &held_ms) : 0;
    gpointer *timeline = rounds->timelines->pdata;

    for (; ms >= dw_timeline_length_ms(*timeline); timeline++)
        ms -= dw_timeline_length_ms(*timeline);

    int64_t wait = dw_timeline_paint(*timeline, ms, time, image) + held_ms;
    return MIN(rounds->count > 0 ? wait : INT64_MAX, dw_timeline_cycle_wait(*timeline, time));
}
