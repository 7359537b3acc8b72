#include "marquee/timeline.h"

#include "base/decode.h"
#include "common/link_protocol.h"
#include "draw/transform.h"
#include "marquee/fields.h"
#include "picture/reduce.h"
#include "text/font_library.h"

#define LEAST_ROWS_FOR_THAI_OUTLINES 18

enum {
    ENTRY,
    FIRST_PAUSE,
    TRAVEL,
    PAUSE,
    EXIT,
    PHASE_COUNT,
};

typedef struct {
    /* NULL while the text only stands, or moves by `dx` each step. */
    const DwEffect *effect;
    DwScene scene;
    int dx;
    int steps;
    int step_ms;
} Phase;

struct DwTimeline {
    DwRaster raster;
    DwFilled filled;
    DwText *text;
    Phase phases[PHASE_COUNT];
};

/* The frame without its dark margins, made smaller if the sign has too few rows. */
static DwImage *picture_of(const DwDocument *source, int frame, DwRaster raster)
{
    g_autoptr(DwImage) whole = dw_document_flatten(source, frame);
    DwBox ink;

    if (!dw_image_bounds(whole, &ink))
        return dw_image_new(1, 1);

    g_autoptr(DwImage) cropped = dw_image_crop(whole, ink);
    g_autoptr(DwImage) picture = dw_image_in_colours(cropped, raster.colours, NULL);
    if (picture->height <= raster.height)
        return g_steal_pointer(&picture);
    return dw_reduce_image(picture, MAX(picture->width * raster.height / picture->height, 1),
                           raster.height,
                           &(DwImportStyle){DW_FIT_STRETCH, .map = dw_map_keeping(raster.colours)});
}

static GPtrArray *gather_pictures(const DwTimeline *timeline, const DwDocument *source,
                                  GHashTable *made, GString *warnings)
{
    GPtrArray *pictures = g_ptr_array_new_with_free_func((GDestroyNotify)dw_image_unref);

    for (guint i = 0; i < timeline->filled.frames->len; i++) {
        int number = g_array_index(timeline->filled.frames, int, i);
        gpointer key = GINT_TO_POINTER(number);

        if (number > dw_document_frame_count(source)) {
            dw_note(warnings, _("there is no frame %d"), number);
            g_ptr_array_add(pictures, dw_image_new(1, 1));
            continue;
        }
        if (!g_hash_table_contains(made, key))
            g_hash_table_insert(made, key, picture_of(source, number - 1, timeline->raster));
        g_ptr_array_add(pictures, dw_image_ref(g_hash_table_lookup(made, key)));
    }
    return pictures;
}

static bool is_thai_in_small_outlines(const char *text, DwFont *font)
{
    g_autoptr(GRecMutexLocker) locker = dw_fonts_lock();

    if (!font->shape || font->ascent + font->descent >= LEAST_ROWS_FOR_THAI_OUTLINES)
        return false;
    for (; *text; text = g_utf8_next_char(text))
        if (g_unichar_get_script(g_utf8_get_char(text)) == G_UNICODE_SCRIPT_THAI)
            return dw_font_glyph(font, g_utf8_get_char(text)) != NULL;
    return false;
}

static bool lay_out(DwTimeline *timeline, const DwDocument *source, const DwMessage *message,
                    GHashTable *made_pictures, GString *warnings, GError **error)
{
    g_autoptr(GError) no_font = NULL;
    g_autoptr(GPtrArray) pictures = gather_pictures(timeline, source, made_pictures, warnings);
    DwTextStyle style = {dw_font_open(message->font, timeline->raster.height, &no_font),
                         dw_message_colour_in(timeline->raster.colours, message->colour),
                         timeline->raster.height, pictures};

    if (timeline->raster.colours == DW_COLOURS_RED_GREEN &&
        style.colour != dw_colour_in(DW_COLOURS_RED_GREEN, message->colour))
        dw_note(warnings, _("a red and green sign cannot show this colour; amber stands in"));
    /* A document must still play on a computer that lacks its font. */
    if (no_font) {
        dw_note(warnings, _("%s; the default font stands in"), no_font->message);
        style.font = dw_font_open("", timeline->raster.height, NULL);
    }
    timeline->text = dw_text_render(timeline->filled.text->str, &style, error);
    if (!timeline->text)
        return false;

    g_autofree char *missing = dw_text_describe_missing(timeline->text);
    if (missing)
        dw_note(warnings, "%s", missing);
    if (*message->font && is_thai_in_small_outlines(timeline->filled.text->str, style.font))
        g_string_append(
            warnings,
            _("Thai is hard to read in an outline font this small; try the default font\n"));
    if (timeline->text->is_cut_off)
        g_string_append_printf(warnings,
                               _("the text is cut off at the top or bottom of %d rows; it needs "
                                 "more rows or a smaller font\n"),
                               timeline->raster.height);
    return true;
}

/* In whole scans of the sign, or its scrolling would limp. */
static int in_scans(int ms)
{
    return (ms + LINK_TICK_MS / 2) / LINK_TICK_MS * LINK_TICK_MS;
}

static Phase effect_phase(const DwEffect *effect, DwScene scene, int step_ms)
{
    return (Phase){effect, scene, 0, effect->count_steps(effect, &scene),
                   effect->fixed_step_ms ? effect->fixed_step_ms : step_ms};
}

static bool scrolls_sideways(const DwEffect *effect)
{
    return effect->dx != 0 && effect->dy == 0;
}

static void plan(DwTimeline *timeline, const DwMessage *message, int index)
{
    const DwEffect *entry = dw_effect_find(message->entry);
    int step_ms = in_scans(message->step_ms);
    int pause_ms = in_scans(message->pause_ms);
    int spare = timeline->raster.width - timeline->text->width;
    int direction = scrolls_sideways(entry) ? entry->dx : -1;
    DwScene first = {timeline->text,           spare * (int)message->align / 2,

                     timeline->raster.width,   timeline->raster.height,
                     timeline->raster.colours, false,
                     (guint32)index << 16};
    DwScene last = first;

    if (spare < 0) {
        first.x = direction < 0 ? 0 : spare;
        last.x = spare - first.x;
    }
    last.is_leaving = true;
    timeline->phases[ENTRY] = effect_phase(entry, first, step_ms);
    timeline->phases[FIRST_PAUSE] =
        (Phase){NULL, first, 0, spare < 0 && !scrolls_sideways(entry) && pause_ms > 0, pause_ms};
    timeline->phases[TRAVEL] = (Phase){NULL, first, direction, MAX(-spare, 0), step_ms};
    timeline->phases[EXIT] = effect_phase(dw_effect_find(message->exit), last, step_ms);
    /* An exit starts with the text at rest; with no exit, the pause must show it. */
    if (timeline->phases[EXIT].steps == 0)
        pause_ms = MAX(pause_ms, step_ms);
    timeline->phases[PAUSE] = (Phase){NULL, last, 0, pause_ms > 0, pause_ms};
}

static void check_effect(const char *name, GString *warnings)
{
    g_autofree char *typed = dw_excerpt(name, strchr(name, '\0'));

    if (dw_name_index(dw_effect_names, name) < 0)
        dw_note(warnings, _("there is no effect “%s”; “still” stands in"), typed);
}

DwTimeline *dw_timeline_new(const DwDocument *source, int index, DwRaster raster, GDateTime *now,
                            GHashTable *made_pictures, GString *warnings, GError **error)
{
    const DwMessage *message = source->messages->pdata[index];
    DwTimeline *timeline = g_new0(DwTimeline, 1);

    timeline->raster = raster;
    timeline->filled = dw_fill_fields(message->text, now);
    if (!dw_message_check_text(message->text, error) ||
        !lay_out(timeline, source, message, made_pictures, warnings, error)) {
        dw_timeline_free(timeline);
        return NULL;
    }
    check_effect(message->entry, warnings);
    if (!g_str_equal(message->exit, message->entry))
        check_effect(message->exit, warnings);
    plan(timeline, message, index);
    return timeline;
}

void dw_timeline_free(DwTimeline *timeline)
{
    dw_filled_clear(&timeline->filled);
    g_clear_pointer(&timeline->text, dw_text_free);
    g_free(timeline);
}

DwImage *dw_timeline_strip(const DwTimeline *timeline)
{
    return dw_text_dots(timeline->text);
}

const char *dw_timeline_text(const DwTimeline *timeline)
{
    return timeline->filled.text->str;
}

bool dw_timeline_has_clock(const DwTimeline *timeline)
{
    return timeline->filled.has_clock;
}

bool dw_timeline_moves(const DwTimeline *timeline)
{
    return timeline->phases[ENTRY].steps + timeline->phases[TRAVEL].steps +
               timeline->phases[EXIT].steps >
           0;
}

static int64_t phase_ms(const Phase *phase)
{
    return (int64_t)phase->steps * phase->step_ms;
}

int64_t dw_timeline_length_ms(const DwTimeline *timeline)
{
    int64_t total = 0;

    for (int i = 0; i < PHASE_COUNT; i++)
        total += phase_ms(&timeline->phases[i]);
    return total;
}

int64_t dw_timeline_arrival_ms(const DwTimeline *timeline)
{
    return dw_timeline_length_ms(timeline) - phase_ms(&timeline->phases[PAUSE]) -
           phase_ms(&timeline->phases[EXIT]);
}

int64_t dw_timeline_paint(const DwTimeline *timeline, int64_t ms, DwImage *image)
{
    const Phase *phase = timeline->phases;

    for (; ms >= phase_ms(phase); phase++)
        ms -= phase_ms(phase);

    int step = (int)(ms / phase->step_ms);
    if (image && phase->effect)
        phase->effect->paint(phase->effect, &phase->scene, step, image);
    else if (image)
        dw_scene_put(&phase->scene, phase->scene.x + step * phase->dx, 0, image);
    return phase->step_ms - ms % phase->step_ms;
}
