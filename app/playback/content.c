#include "playback/content.h"

#include "picture/fit.h"

/* Frames are fitted as they are asked for, so making content costs little however long it is. */
struct DwContent {
    DwDocument *document;
    DwRaster raster;
    DwShow *show;
    DwMoment moment;
};

static DwContent *new_for_frames(const DwDocument *document, DwRaster raster)
{
    DwContent *content = g_atomic_rc_box_new(DwContent);

    *content = (DwContent){dw_document_copy(document), raster, .show = NULL};
    return content;
}

static GDateTime *time_of(const DwMoment *moment)
{
    return moment && moment->now ? g_date_time_ref(moment->now) : g_date_time_new_now_local();
}

static DwContent *new_for_messages(const DwDocument *document, DwRaster raster,
                                   const DwMoment *moment, GError **error)
{
    g_autoptr(GDateTime) now = time_of(moment);
    g_autoptr(DwContent) content = new_for_frames(document, raster);

    dw_moment_set(&content->moment, now, moment ? moment->values : NULL);
    content->show = dw_show_new(document, raster, &content->moment, error);
    return content->show ? g_steal_pointer(&content) : NULL;
}

DwContent *dw_content_new(const DwDocument *document, const DwSign *sign, const DwMoment *moment,
                          GError **error)
{
    g_return_val_if_fail(document, NULL);

    return document->messages
               ? new_for_messages(document, dw_sign_message_raster(sign, document), moment, error)
               : dw_content_new_for_frames(document, sign);
}

DwContent *dw_content_new_for_frames(const DwDocument *document, const DwSign *sign)
{
    g_return_val_if_fail(document, NULL);

    return new_for_frames(document, dw_sign_raster(sign, dw_document_raster(document)));
}

DwContent *dw_content_new_for_image(DwImage *image, DwColourMode colours)
{
    g_autoptr(DwDocument) document = dw_document_new_for_image(image, colours);

    return dw_content_new_for_frames(document, NULL);
}

DwContent *dw_content_refit(const DwContent *content, DwRaster raster, const DwMoment *moment,
                            GError **error)
{
    g_return_val_if_fail(raster.width > 0 && raster.height > 0, NULL);

    return content->show
               ? new_for_messages(content->document, raster,
                                  moment ? moment : &(DwMoment){.values = content->moment.values},
                                  error)
               : new_for_frames(content->document, raster);
}

DwContent *dw_content_renew(const DwContent *content, const DwMoment *moment, int64_t ms,
                            GError **error)
{
    g_return_val_if_fail(content->show && moment, NULL);

    g_autoptr(GDateTime) now = time_of(moment);
    g_autoptr(DwContent) renewed = new_for_frames(content->document, content->raster);

    dw_moment_set(&renewed->moment, now, moment->values);
    renewed->show = dw_show_renew(content->show, &renewed->moment, ms, error);
    return renewed->show ? g_steal_pointer(&renewed) : NULL;
}

DwContent *dw_content_with_mode(const DwContent *content, const DwDisplayMode *display_mode)
{
    g_return_val_if_fail(!content->show, NULL);

    DwContent *changed = new_for_frames(content->document, content->raster);
    changed->document->display_mode = *display_mode;
    return changed;
}

DwContent *dw_content_ref(DwContent *content)
{
    return g_atomic_rc_box_acquire(content);
}

static void content_clear(gpointer data)
{
    DwContent *content = data;

    dw_document_free(content->document);
    g_clear_pointer(&content->show, dw_show_free);
    dw_moment_clear(&content->moment);
}

void dw_content_unref(DwContent *content)
{
    g_atomic_rc_box_release_full(content, content_clear);
}

DwRaster dw_content_raster(const DwContent *content)
{
    return content->raster;
}

const DwDocument *dw_content_document(const DwContent *content)
{
    return content->document;
}

DwShow *dw_content_show(const DwContent *content)
{
    return content->show;
}

DwImage *dw_content_frame(const DwContent *content, int frame)
{
    g_autoptr(DwImage) image = dw_document_flatten(content->document, frame);

    return dw_image_fit(image, content->document->colours, content->raster, NULL);
}

DwImage *dw_content_image_at(const DwContent *content, int64_t ms)
{
    g_assert(ms >= 0);

    if (content->show)
        return dw_show_image_at(content->show, ms);

    g_autoptr(DwImage) frame =
        dw_content_frame(content, dw_playback_frame_at(content->document, ms));
    return dw_playback_apply_mode(frame, &content->document->display_mode, ms);
}

int64_t dw_content_next_change(const DwContent *content, int64_t ms)
{
    if (!content->show)
        return dw_playback_next_change(content->document, ms);
    return dw_show_pass_ms(content->show) > 0 ? ms + dw_show_time_to_change(content->show, ms)
                                              : DW_NEVER;
}

int64_t dw_content_length(const DwContent *content)
{
    return content->show ? dw_show_pass_ms(content->show)
                         : dw_playback_pass_ms(content->document, content->raster);
}

DwLiveParts dw_content_live_parts(const DwContent *content)
{
    return (content->show ? dw_show_live_parts(content->show) : 0) |
           (content->document->dimming.count > 0 ? DW_LIVE_DIMMING : 0);
}

const DwMoment *dw_content_moment(const DwContent *content)
{
    return &content->moment;
}

bool dw_content_is_stale(const DwContent *content, const DwMoment *moment)
{
    if (!content->show || !dw_show_live_parts(content->show))
        return false;

    g_autoptr(GDateTime) now = time_of(moment);
    return dw_show_is_stale(content->show,
                            &(DwMoment){now, moment ? moment->values : content->moment.values});
}

const char *dw_content_describe_stopping(const DwContent *content)
{
    DwLiveParts parts = dw_content_live_parts(content);

    if (parts == DW_LIVE_CLOCK)
        return _("The sign has no clock of its own: the time and date in this "
                 "message stop when Dotwright is closed or unplugged.");
    return parts ? _("Its schedule and values are followed only while Dotwright is connected; "
                     "after that the sign keeps what it has.")
                 : NULL;
}

void dw_content_note_storing(const DwContent *content, GString *notes)
{
    static const struct {
        DwLiveParts part;
        const char *note;
    } losses[] = {
        {DW_LIVE_CLOCK,
         N_("A stored message cannot tell the time, so its clock stays as it is now.")},
        {DW_LIVE_VALUES, N_("A stored message gets no new values, so they stay as they are now.")},
        {DW_LIVE_SCHEDULE, N_("The sign cannot follow a schedule by itself, so it plays the "
                              "messages that are due now, day and night.")},
        {DW_LIVE_DIMMING,
         N_("The sign cannot dim by the hour by itself, so it keeps its own brightness.")},
    };

    if (!content->show && (content->document->width != content->raster.width ||
                           content->document->height != content->raster.height))
        dw_note(notes, _("The picture is not the sign’s size, so it was fitted to it."));
    for (size_t i = 0; i < G_N_ELEMENTS(losses); i++)
        if (dw_content_live_parts(content) & losses[i].part)
            dw_note(notes, "%s", _(losses[i].note));
    if (content->show && dw_show_is_dark(content->show))
        dw_note(notes, _("No message plays at this time, so the sign stays dark."));
}

static DwDocument *bake_frames(const DwContent *content, GError **error)
{
    g_autoptr(DwDocument) fitted = dw_document_copy(content->document);

    g_clear_pointer(&fitted->messages, g_ptr_array_unref);
    return dw_document_fit(fitted, content->raster, NULL, error) ? dw_playback_bake(fitted, error)
                                                                 : NULL;
}

/* Steps that change nothing, as within a blink, become one frame. */
DwDocument *dw_content_bake(const DwContent *content, GError **error)
{
    if (!content->show)
        return bake_frames(content, error);

    g_autoptr(DwDocument) baked =
        dw_document_new_empty(content->raster.width, content->raster.height);
    int64_t end =
        dw_content_length(content) > 0 ? dw_content_length(content) : DW_DEFAULT_DURATION_MS;

    baked->colours = content->raster.colours;
    for (int64_t ms = 0, next; ms < end; ms = next) {
        g_autoptr(DwImage) image = dw_content_image_at(content, ms);
        int last = dw_document_frame_count(baked) - 1;
        next = MIN(dw_content_next_change(content, ms), end);
        if (last >= 0 && dw_image_equal(image, dw_document_cel(baked, last, 0)) &&
            dw_document_frame(baked, last)->duration_ms + next - ms <= DW_MAX_DURATION_MS)
            dw_document_frame(baked, last)->duration_ms += (int)(next - ms);
        else if (!dw_document_append(baked, image, (int)(next - ms), error))
            return NULL;
    }
    return g_steal_pointer(&baked);
}
