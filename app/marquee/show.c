#include "marquee/show.h"

#include "base/decode.h"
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

static bool add_timeline(DwShow *self, const DwComposing *composing, int index, GError **error)
{
    g_autoptr(GString) warnings = g_string_new(NULL);
    Zone *zone = zone_of(self, index);
    DwTimeline *timeline =
        dw_timeline_new(composing, index, raster_of(self, zone), warnings, error);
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
    add_warnings(self, which, warnings->str);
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

static DwShow *compose(const DwDocument *document, DwRaster raster, GDateTime *now,
                       GPtrArray *record, GError **error)
{
    DwShow *self = g_new(DwShow, 1);
    g_autoptr(GHashTable) pictures = dw_picture_table_new();
    bool has_any_on = false;

    /* A document of one colour has no use for more. */
    if (document->colours == DW_COLOURS_MONO)
        raster.colours = DW_COLOURS_MONO;
    *self = (DwShow){raster, dw_document_copy(document),
                     g_ptr_array_new_with_free_func((GDestroyNotify)dw_timeline_free),
                     .warnings = g_string_new(NULL)};
    divide_sign(self);
    for (guint i = 0; i < document->messages->len; i++) {
        if (!add_timeline(self, &(DwComposing){self->source, now, pictures, record}, (int)i,
                          error)) {
            dw_show_free(self);
            return NULL;
        }
        has_any_on |= message_at(self, i)->is_on;
    }
    if (!has_any_on)
        add_warnings(self, "", _("every message is switched off"));
    find_pass(self);
    return self;
}

DwShow *dw_show_new(const DwDocument *document, DwRaster raster, GDateTime *now, GError **error)
{
    g_return_val_if_fail(document->messages && now, NULL);

    return compose(document, raster, now, NULL, error);
}

void dw_show_record_glyphs(const DwDocument *document, DwRaster raster, GPtrArray *record)
{
    g_return_if_fail(document->messages && record);

    g_autoptr(GDateTime) any_time = g_date_time_new_from_unix_utc(0);
    DwShow *show = compose(document, raster, any_time, record, NULL);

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

static bool shows_clock(const DwShow *self, guint message)
{
    return message_at(self, message)->is_on &&
           dw_timeline_filled(self->timelines->pdata[message])->has_clock;
}

bool dw_show_has_clock(DwShow *self)
{
    for (guint i = 0; i < self->timelines->len; i++)
        if (shows_clock(self, i))
            return true;
    return false;
}

bool dw_show_is_stale(DwShow *self, GDateTime *now)
{
    for (guint i = 0; i < self->timelines->len; i++) {
        if (!shows_clock(self, i))
            continue;
        g_auto(DwFilled) filled = dw_fill_fields(message_at(self, i)->text, now);
        if (!g_string_equal(filled.text, dw_timeline_filled(self->timelines->pdata[i])->text))
            return true;
    }
    return false;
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
        if (!message_at(self, i)->is_on || message_at(self, i)->shows != DW_SHOWS_TEXT)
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
    return message_at(self, message)->is_on ? dw_rounds_start_of(&zone_of(self, message)->rounds,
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

static DwShowTime time_at(const DwShow *self, int64_t ms)
{
    return (DwShowTime){self->pass_ms > 0 ? ms % self->pass_ms : 0, self->pass_ms};
}

static void paint_zone(const DwShow *self, const Zone *zone, DwShowTime time, DwImage *image)
{
    DwRaster raster = raster_of(self, zone);
    g_autoptr(DwImage) part = dw_image_new(raster.width, raster.height);

    dw_rounds_paint(&zone->rounds, time, part);
    for (int y = 0; y < part->height; y++)
        memcpy(&DW_DOT(image, zone->box.left, zone->box.top + y), &DW_DOT(part, 0, y),
               part->width * sizeof(DwColour));
}

DwImage *dw_show_image_at(DwShow *self, int64_t ms)
{
    DwImage *image = dw_image_new(self->raster.width, self->raster.height);
    DwShowTime time = time_at(self, ms);

    for (int i = 0; i < self->zone_count; i++)
        if (self->zones[i].rounds.timelines->len > 0)
            paint_zone(self, &self->zones[i], time, image);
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
    DwShowTime time = time_at(self, ms);
    int64_t wait = MIN(dw_cycle_wait(border_cycle(self), time), time.pass_ms - time.ms);

    for (int i = 0; i < self->zone_count; i++)
        wait = MIN(wait, dw_rounds_paint(&self->zones[i].rounds, time, NULL));
    return wait;
}
