#include "marquee/show.h"

#include "base/decode.h"
#include "marquee/fields.h"
#include "marquee/timeline.h"

struct DwShow {
    DwRaster raster;
    DwDocument *source;
    /* Of DwTimeline. */
    GPtrArray *timelines;
    GString *warnings;
    int64_t length_ms;
};

static bool add_timeline(DwShow *self, int index, GDateTime *now, GHashTable *pictures,
                         GError **error)
{
    g_autoptr(GString) warnings = g_string_new(NULL);
    DwTimeline *timeline =
        dw_timeline_new(self->source, index, self->raster, now, pictures, warnings, error);
    g_autofree char *which = self->source->messages->len > 1
                                 ? g_strdup_printf(_("message %d: "), index + 1)
                                 : g_strdup("");

    if (!timeline) {
        g_prefix_error(error, "%s", which);
        return false;
    }
    for (DwLines lines = {.rest = warnings->str}; dw_lines_next(&lines);)
        if (lines.start != lines.end)
            g_string_append_printf(self->warnings, "%s%s%.*s", self->warnings->len > 0 ? "\n" : "",
                                   which, (int)(lines.end - lines.start), lines.start);
    self->length_ms += dw_timeline_length_ms(timeline);
    g_ptr_array_add(self->timelines, timeline);
    return true;
}

DwShow *dw_show_new(const DwDocument *document, DwRaster raster, GDateTime *now, GError **error)
{
    g_return_val_if_fail(document->messages && now, NULL);

    DwShow *self = g_new(DwShow, 1);
    g_autoptr(GHashTable) pictures =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)dw_image_unref);

    /* A document of one colour has no use for more. */
    if (document->colours == DW_COLOURS_MONO)
        raster.colours = DW_COLOURS_MONO;
    *self = (DwShow){raster, dw_document_copy(document),
                     g_ptr_array_new_with_free_func((GDestroyNotify)dw_timeline_free),
                     g_string_new(NULL), 0};
    for (guint i = 0; self && i < document->messages->len; i++)
        if (!add_timeline(self, (int)i, now, pictures, error))
            g_clear_pointer(&self, dw_show_free);
    return self;
}

void dw_show_free(DwShow *self)
{
    g_ptr_array_unref(self->timelines);
    g_string_free(self->warnings, TRUE);
    dw_document_free(self->source);
    g_free(self);
}

bool dw_show_has_clock(DwShow *self)
{
    for (guint i = 0; i < self->timelines->len; i++)
        if (dw_timeline_has_clock(self->timelines->pdata[i]))
            return true;
    return false;
}

bool dw_show_is_stale(DwShow *self, GDateTime *now)
{

    for (guint i = 0; i < self->timelines->len; i++) {
        if (!dw_timeline_has_clock(self->timelines->pdata[i]))
            continue;
        g_auto(DwFilled) filled =
            dw_fill_fields(((DwMessage *)self->source->messages->pdata[i])->text, now);
        if (!g_str_equal(filled.text->str, dw_timeline_text(self->timelines->pdata[i])))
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

    for (guint i = 0; i < self->timelines->len; i++)
        g_string_append(g_string_append(text, i > 0 ? " " : ""),
                        dw_timeline_text(self->timelines->pdata[i]));
    return g_string_free(text, FALSE);
}

DwImage *dw_show_strip(DwShow *self, int message)
{
    return dw_timeline_strip(self->timelines->pdata[message]);
}

int64_t dw_show_message_start(DwShow *self, int message)
{
    int64_t start = 0;

    for (int i = 0; i < message; i++)
        start += dw_timeline_length_ms(self->timelines->pdata[i]);
    return start;
}

int64_t dw_show_message_arrival(DwShow *self, int message)
{
    return dw_show_message_start(self, message) +
           dw_timeline_arrival_ms(self->timelines->pdata[message]);
}

int64_t dw_show_pass_ms(DwShow *self)
{
    return self->timelines->len > 1 || dw_timeline_moves(self->timelines->pdata[0])
               ? self->length_ms
               : 0;
}

static int64_t paint(DwShow *self, int64_t ms, DwImage *image)
{
    guint i = 0;

    for (ms %= self->length_ms; ms >= dw_timeline_length_ms(self->timelines->pdata[i]); i++)
        ms -= dw_timeline_length_ms(self->timelines->pdata[i]);
    return dw_timeline_paint(self->timelines->pdata[i], ms, image);
}

DwImage *dw_show_image_at(DwShow *self, int64_t ms)
{
    DwImage *image = dw_image_new(self->raster.width, self->raster.height);

    paint(self, ms, image);
    return image;
}

int64_t dw_show_time_to_change(DwShow *self, int64_t ms)
{
    return paint(self, ms, NULL);
}
