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

static int64_t own_ms(const DwRounds *rounds, DwShowTime time)
{
    return (time.ms + rounds->lead_ms) % time.pass_ms;
}

/* The last round takes what is over. */
static int64_t wait_of(const DwRounds *rounds, int64_t round, int64_t pass_ms)
{
    int64_t over = pass_ms - rounds->count * (rounds->length_ms + rounds->wait_ms);

    return rounds->wait_ms + (round == rounds->count - 1 ? over : 0);
}

DwRoundsPlace dw_rounds_place(const DwRounds *rounds, DwShowTime time)
{
    DwRoundsPlace place = {0};
    gpointer *timeline = rounds->timelines->pdata;

    if (rounds->timelines->len == 0)
        return place;
    if (rounds->count > 0) {
        int64_t each = rounds->length_ms + rounds->wait_ms;
        place.round = MIN(own_ms(rounds, time) / each, rounds->count - 1);
        place.ms = own_ms(rounds, time) - place.round * each;
    }
    if (rounds->count > 0 && place.ms >= rounds->rest_ms) {
        int64_t wait = wait_of(rounds, place.round, time.pass_ms);
        place.held_ms = MAX(rounds->rest_ms + wait - place.ms, 0);
        place.ms = MAX(place.ms - wait, rounds->rest_ms);
    }
    for (; place.ms >= dw_timeline_length_ms(*timeline); timeline++)
        place.ms -= dw_timeline_length_ms(*timeline);
    place.timeline = *timeline;
    return place;
}

void dw_rounds_follow(DwRounds *rounds, DwShowTime time, DwRoundsPlace place)
{
    int64_t ms = 0;
    guint index;

    if (rounds->count == 0)
        return;
    if (g_ptr_array_find(rounds->timelines, place.timeline, &index)) {
        int64_t round = MIN(place.round, rounds->count - 1);
        int64_t wait = wait_of(rounds, round, time.pass_ms);
        for (ms = place.ms; index > 0; index--)
            ms += dw_timeline_length_ms(rounds->timelines->pdata[index - 1]);
        ms +=
            ms >= rounds->rest_ms ? wait - MIN(ms == rounds->rest_ms ? place.held_ms : 0, wait) : 0;
        ms += round * (rounds->length_ms + rounds->wait_ms);
    }
    rounds->lead_ms = (ms - time.ms + time.pass_ms) % time.pass_ms;
}

int64_t dw_rounds_paint(const DwRounds *rounds, DwShowTime time, DwShowTime cycle_time,
                        DwImage *image)
{
    DwRoundsPlace place = dw_rounds_place(rounds, time);

    if (!place.timeline)
        return INT64_MAX;

    int64_t wait = dw_timeline_paint(place.timeline, place.ms, cycle_time, image) + place.held_ms;
    return MIN(rounds->count > 0 ? MIN(wait, time.pass_ms - own_ms(rounds, time)) : INT64_MAX,
               dw_timeline_cycle_wait(place.timeline, cycle_time));
}
