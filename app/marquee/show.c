#include "marquee/show.h"

#include "base/decode.h"
#include "document/due.h"
#include "marquee/borders.h"
#include "marquee/pictures.h"
#include "marquee/rounds.h"

/* A pass is this many rounds of the longest zone at most, and no more once no zone waits for over
 * one part in so many of it. */
#define MOST_ROUNDS 3
#define WAITING_PARTS 6

typedef struct {
    DwBox box;
    DwRounds rounds;
} Zone;

struct DwShow {
    DwRaster raster;
    DwDocument *source;
    /* Of DwTimeline, one for each message, even if it is switched off. */
    GPtrArray *timelines;
    int zone_count;
    Zone zones[DW_MAX_ZONES];
    DwBorder border;
    GString *warnings;
    int64_t pass_ms;
    /* How far borders and backdrops are ahead of the show's time. */
    int64_t cycle_lead_ms;
    bool plays[DW_MAX_MESSAGES];
    bool is_dark;
};

static DwRaster raster_of(const DwShow *self, const Zone *zone)
{
    return (DwRaster){(int)MAX(zone->box.right - zone->box.left + 1, 1),
                      (int)MAX(zone->box.bottom - zone->box.top + 1, 1), self->raster.colours};
}

static bool is_empty(DwBox box)
{
    return box.left > box.right || box.top > box.bottom;
}

static const DwMessage *message_at(const DwShow *self, guint index)
{
    return self->source->messages->pdata[index];
}

static Zone *zone_of(DwShow *self, int message)
{
    return &self->zones[MIN(message_at(self, message)->zone, self->zone_count) - 1];
}

static void add_warnings(DwShow *self, const char *which, const char *text)
{
    for (DwLines lines = {.rest = text}; dw_lines_next(&lines);)
        if (lines.start != lines.end)
            g_string_append_printf(self->warnings, "%s%s%.*s", self->warnings->len > 0 ? "\n" : "",
                                   which, (int)(lines.end - lines.start), lines.start);
}

static DwLiveParts live_fields(const DwShow *self, guint message)
{
    const DwFilled *filled = dw_timeline_filled(self->timelines->pdata[message]);

    return (filled->has_clock ? DW_LIVE_CLOCK : 0) |
           (filled->value_names->len > 0 ? DW_LIVE_VALUES : 0);
}

static bool reads_differently(const DwShow *self, guint message, const DwMoment *moment)
{
    if (!live_fields(self, message))
        return false;

    const DwFilled *before = dw_timeline_filled(self->timelines->pdata[message]);
    g_auto(DwFilled) filled = dw_fill_fields(message_at(self, message)->text, moment);
    return !g_string_equal(filled.text, before->text) ||
           !g_string_equal(filled.problems, before->problems);
}

static bool is_over(const DwSchedule *when, GDateTime *now)
{
    g_autoptr(GDateTime) next = dw_schedule_next_start(when, now);

    return !next && !dw_schedule_is_due(when, now);
}

/* `earlier`, which may be NULL, lends what need not be laid out again. */
static bool add_timeline(DwShow *self, const DwShow *earlier, const DwComposing *composing,
                         int index, GError **error)
{
    Zone *zone = zone_of(self, index);
    bool plays = self->plays[index] = dw_message_plays(self->source, index, composing->moment->now);
    DwTimeline *timeline =
        earlier && !(plays && reads_differently(earlier, index, composing->moment))
            ? dw_timeline_ref(earlier->timelines->pdata[index])
            : dw_timeline_new(composing, index, raster_of(self, zone), error);
    g_autofree char *which = self->source->messages->len > 1
                                 ? g_strdup_printf(_("message %d: "), index + 1)
                                 : g_strdup("");

    if (!timeline) {
        g_prefix_error(error, "%s", which);
        return false;
    }
    g_ptr_array_add(self->timelines, timeline);
    if (!message_at(self, index)->is_on)
        return true;
    if (is_empty(zone->box)) {
        add_warnings(self, which, _("its zone has no room on this sign, so it is not shown"));
        return true;
    }
    add_warnings(self, which, dw_timeline_warnings(timeline));
    if (!plays && is_over(&message_at(self, index)->when, composing->moment->now))
        add_warnings(self, which, _("its days and dates never come again, so it is not shown"));
    if (plays)
        dw_rounds_add(&zone->rounds, timeline);
    return true;
}

static void divide_sign(DwShow *self)
{
    const DwZones *zones = &self->source->zones;
    DwBox inside = dw_border_inside(zones->border, self->raster.width, self->raster.height);

    self->border = (DwBorder){zones->border.style,
                              dw_message_colour_in(self->raster.colours, zones->border.colour)};
    self->zone_count = dw_zones_count(zones);
    for (int i = 0; i < self->zone_count; i++) {
        DwBox box = dw_zones_box(zones, i + 1, self->raster.width, self->raster.height);
        self->zones[i] = (Zone){{MAX(box.left, inside.left), MAX(box.top, inside.top),
                                 MIN(box.right, inside.right), MIN(box.bottom, inside.bottom)},
                                dw_rounds_new()};
    }
}

static DwCycle border_cycle(const DwShow *self)
{
    return dw_border_cycle(self->border, self->raster.width, self->raster.height);
}

/* The most that any zone would have left over in a pass this long. */
static int64_t longest_wait(const DwShow *self, int64_t pass_ms)
{
    int64_t longest = 0;

    for (int i = 0; i < self->zone_count; i++) {
        int64_t round_ms = dw_rounds_moving_ms(&self->zones[i].rounds);
        longest = MAX(longest, round_ms > 0 ? pass_ms % round_ms : 0);
    }
    return longest;
}

/* All of it must come round together, or a GIF and a board would differ from the preview. */
static void find_pass(DwShow *self)
{
    int64_t longest = 0;
    int64_t cycle = dw_cycle_ms(border_cycle(self));

    for (int i = 0; i < self->zone_count; i++) {
        const DwRounds *rounds = &self->zones[i].rounds;
        longest = MAX(longest, dw_rounds_moving_ms(rounds));
        for (guint j = 0; j < rounds->timelines->len; j++)
            cycle = MAX(cycle, dw_timeline_cycle_ms(rounds->timelines->pdata[j]));
    }
    if (longest == 0) {
        self->pass_ms = cycle;
        return;
    }

    int64_t least = MAX((cycle + longest / 2) / longest, 1);
    int64_t best = least;
    for (int64_t rounds = least + 1;
         rounds <= MOST_ROUNDS &&
         longest_wait(self, best * longest) * WAITING_PARTS > best * longest;
         rounds++)
        if (longest_wait(self, rounds * longest) * best <
            longest_wait(self, best * longest) * rounds)
            best = rounds;
    self->pass_ms = best * longest;
    for (int i = 0; i < self->zone_count; i++)
        dw_rounds_fit(&self->zones[i].rounds, self->pass_ms);
}

static DwShow *compose(const DwDocument *document, DwRaster raster, const DwMoment *moment,
                       const DwShow *earlier, GPtrArray *record, GError **error)
{
    DwShow *self = g_new(DwShow, 1);
    g_autoptr(GHashTable) pictures = dw_picture_table_new();
    bool has_any_on = false;

    /* A document of one colour has no use for more. */
    if (document->colours == DW_COLOURS_MONO)
        raster.colours = DW_COLOURS_MONO;
    *self = (DwShow){raster, dw_document_copy(document),
                     g_ptr_array_new_with_free_func((GDestroyNotify)dw_timeline_unref),
                     .warnings = g_string_new(NULL), .is_dark = true};
    divide_sign(self);
    for (guint i = 0; i < document->messages->len; i++) {
        if (!add_timeline(self, earlier, &(DwComposing){self->source, moment, pictures, record},
                          (int)i, error)) {
            dw_show_free(self);
            return NULL;
        }
        has_any_on |= message_at(self, i)->is_on;
        self->is_dark &= !self->plays[i];
    }
    if (!has_any_on)
        add_warnings(self, "", _("every message is switched off"));
    else if (self->is_dark)
        add_warnings(self, "", _("no message is due at this time, so the sign is dark"));
    if (self->is_dark)
        self->border.style = 0;
    find_pass(self);
    return self;
}

DwShow *dw_show_new(const DwDocument *document, DwRaster raster, const DwMoment *moment,
                    GError **error)
{
    g_return_val_if_fail(document->messages && moment && moment->now, NULL);

    return compose(document, raster, moment, NULL, NULL, error);
}

static DwShowTime time_at(const DwShow *self, int64_t ms)
{
    return (DwShowTime){self->pass_ms > 0 ? ms % self->pass_ms : 0, self->pass_ms};
}

static DwShowTime cycle_time_at(const DwShow *self, int64_t ms)
{
    return time_at(self, ms + self->cycle_lead_ms);
}

static void follow(DwShow *self, const DwShow *earlier, int64_t ms)
{
    for (int i = 0; i < self->zone_count; i++) {
        DwRoundsPlace place = dw_rounds_place(&earlier->zones[i].rounds, time_at(earlier, ms));
        guint message;
        if (g_ptr_array_find(earlier->timelines, place.timeline, &message)) {
            place.ms =
                dw_timeline_follow(place.timeline, place.ms, self->timelines->pdata[message]);
            place.timeline = self->timelines->pdata[message];
        }
        dw_rounds_follow(&self->zones[i].rounds, time_at(self, ms), place);
    }
    if (self->pass_ms > 0)
        self->cycle_lead_ms =
            (cycle_time_at(earlier, ms).ms - time_at(self, ms).ms + self->pass_ms) % self->pass_ms;
}

DwShow *dw_show_renew(DwShow *earlier, const DwMoment *moment, int64_t ms, GError **error)
{
    g_return_val_if_fail(earlier && moment && moment->now, NULL);

    DwShow *self = compose(earlier->source, earlier->raster, moment, earlier, NULL, error);
    if (self && ms >= 0)
        follow(self, earlier, ms);
    return self;
}

void dw_show_record_glyphs(const DwDocument *document, DwRaster raster, GPtrArray *record)
{
    g_return_if_fail(document->messages && record);

    g_autoptr(GDateTime) any_time = g_date_time_new_from_unix_utc(0);
    DwShow *show = compose(document, raster, &(DwMoment){.now = any_time}, NULL, record, NULL);

    g_clear_pointer(&show, dw_show_free);
}

void dw_show_free(DwShow *self)
{
    for (int i = 0; i < self->zone_count; i++)
        dw_rounds_clear(&self->zones[i].rounds);
    g_ptr_array_unref(self->timelines);
    g_string_free(self->warnings, TRUE);
    dw_document_free(self->source);
    g_free(self);
}

DwLiveParts dw_show_live_parts(DwShow *self)
{
    DwLiveParts parts = 0;

    for (guint i = 0; i < self->timelines->len; i++)
        if (message_at(self, i)->is_on)
            parts |= live_fields(self, i) |
                     (dw_schedule_is_always(&message_at(self, i)->when) ? 0 : DW_LIVE_SCHEDULE);
    return parts;
}

bool dw_show_is_stale(DwShow *self, const DwMoment *moment)
{
    for (guint i = 0; i < self->timelines->len; i++)
        if (self->plays[i] != dw_message_plays(self->source, (int)i, moment->now) ||
            (self->plays[i] && reads_differently(self, i, moment)))
            return true;
    return false;
}

bool dw_show_plays(DwShow *self, int message)
{
    return self->plays[message];
}

bool dw_show_is_dark(DwShow *self)
{
    return self->is_dark;
}

const char *dw_show_warnings(DwShow *self)
{
    return self->warnings->str;
}

char *dw_show_text(DwShow *self)
{
    GString *text = g_string_new(NULL);
    bool is_first = true;

    for (guint i = 0; i < self->timelines->len; i++) {
        if (!self->plays[i] || message_at(self, i)->shows != DW_SHOWS_TEXT)
            continue;
        g_autofree char *letters = dw_filled_letters(dw_timeline_filled(self->timelines->pdata[i]));
        g_string_append(g_string_append(text, is_first ? "" : " "), letters);
        is_first = false;
    }
    return g_string_free(text, FALSE);
}

DwImage *dw_show_strip(DwShow *self, int message)
{
    return dw_timeline_strip(self->timelines->pdata[message]);
}

int64_t dw_show_message_start(DwShow *self, int message)
{
    return self->plays[message] ? dw_rounds_start_of(&zone_of(self, message)->rounds,
                                                     self->timelines->pdata[message])
                                : 0;
}

int64_t dw_show_message_arrival(DwShow *self, int message)
{
    return dw_show_message_start(self, message) +
           dw_timeline_arrival_ms(self->timelines->pdata[message]);
}

int64_t dw_show_pass_ms(DwShow *self)
{
    return self->pass_ms;
}

static void paint_zone(const DwShow *self, const Zone *zone, int64_t ms, DwImage *image)
{
    DwRaster raster = raster_of(self, zone);
    g_autoptr(DwImage) part = dw_image_new(raster.width, raster.height);

    dw_rounds_paint(&zone->rounds, time_at(self, ms), cycle_time_at(self, ms), part);
    for (int y = 0; y < part->height; y++)
        memcpy(&DW_DOT(image, zone->box.left, zone->box.top + y), &DW_DOT(part, 0, y),
               part->width * sizeof(DwColour));
}

DwImage *dw_show_image_at(DwShow *self, int64_t ms)
{
    DwImage *image = dw_image_new(self->raster.width, self->raster.height);
    DwShowTime time = cycle_time_at(self, ms);

    for (int i = 0; i < self->zone_count; i++)
        if (self->zones[i].rounds.timelines->len > 0)
            paint_zone(self, &self->zones[i], ms, image);
    dw_border_paint(self->border, self->raster.colours, dw_cycle_step(border_cycle(self), time),
                    image);
    /* Only full colour has a black that differs from clear. */
    for (size_t i = 0, end = self->raster.colours != DW_COLOURS_RGB ? dw_image_area(image) : 0;
         i < end; i++)
        image->dots[i] = image->dots[i] == DW_BLACK ? DW_CLEAR : image->dots[i];
    return image;
}

int64_t dw_show_time_to_change(DwShow *self, int64_t ms)
{
    DwShowTime time = cycle_time_at(self, ms);
    int64_t wait = MIN(dw_cycle_wait(border_cycle(self), time), time.pass_ms - time.ms);

    for (int i = 0; i < self->zone_count; i++)
        wait = MIN(wait, dw_rounds_paint(&self->zones[i].rounds, time_at(self, ms), time, NULL));
    return wait;
}
