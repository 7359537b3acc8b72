/* Commands for several frames at once. */
#include "picture/fit.h"
#include "script/command.h"

static bool add_range(DwBitmap *frames, const DwDocument *document, const char *text,
                      GError **error)
{
    g_auto(GStrv) ends = g_strsplit(text, "-", 2);
    guint64 first;
    guint64 last;

    if (!ends[0] ||
        !g_ascii_string_to_unsigned(g_strstrip(ends[0]), 10, 1, INT_MAX, &first, NULL) ||
        !g_ascii_string_to_unsigned(g_strstrip(ends[ends[1] ? 1 : 0]), 10, 1, INT_MAX, &last, NULL))
        return dw_fail(error, DW_ERROR_INVALID, _("write the frames as in 1-4,7, or ALL"));
    dw_bitmap_fill(frames, dw_box((int64_t)first - 1, 0, (int64_t)last - 1, 0), true);
    return dw_frame_check_number(document, (int)MAX(first, last), error);
}

static bool select_frames(DwSession *session, DwCall *call, GError **error)
{
    int count = dw_document_frame_count(session->document);
    g_auto(GStrv) ranges = g_strsplit(call->text ? call->text : "", ",", DW_MAX_FRAMES);
    g_autoptr(DwBitmap) frames = dw_bitmap_new(count, 1);

    for (char **range = ranges; *range; range++)
        if (dw_name_index(dw_all_words, *range) == 0)
            dw_bitmap_fill(frames, (DwBox){0, 0, count, 0}, true);
        else if (!add_range(frames, session->document, *range, error))
            return false;
    dw_session_select_frames(session, g_steal_pointer(&frames));
    return true;
}

static bool draw_on_frames(DwSession *session, DwCall *call, GError **error)
{
    session->draws_on_frames = call->values[0];
    return true;
}

/* A document of the selected frames. */
static DwDocument *take_selected(const DwSession *session)
{
    DwDocument *taken = dw_document_copy_without_frames(session->document);

    for (int frame = 0; frame < dw_document_frame_count(session->document); frame++)
        if (dw_session_has_frame(session, frame))
            g_ptr_array_add(taken->frames,
                            dw_frame_ref(dw_document_frame(session->document, frame)));
    return taken;
}

/* After the last selected frame. They become the selection. */
static bool insert(DwSession *session, const GPtrArray *frames, GError **error)
{
    DwDocument *document = session->document;
    int first = dw_document_frame_count(document);

    if (!dw_document_check_limits(dw_document_raster(document), first + (int64_t)frames->len,
                                  document->layer_count, error))
        return false;
    while (!dw_session_has_frame(session, first - 1))
        first--;
    for (guint i = 0; i < frames->len; i++)
        g_ptr_array_insert(document->frames, first + (int)i, dw_frame_ref(frames->pdata[i]));
    session->has_drawn = true;
    session->place.frame = first;
    dw_session_select_range(session, first, (int)frames->len);
    return true;
}

static bool copy_frames(DwSession *session, DwCall *call, GError **error)
{
    g_clear_pointer(&session->copied_frames, dw_document_free);
    session->copied_frames = take_selected(session);
    return true;
}

static bool duplicate_frames(DwSession *session, DwCall *call, GError **error)
{
    g_autoptr(DwDocument) taken = take_selected(session);

    return insert(session, taken->frames, error);
}

/* Layer goes to layer if there are as many. Otherwise all that shows goes to the current one. */
static DwFrame *suit_layers(const DwSession *session, const DwDocument *copied, int index,
                            DwImage *blank)
{
    const DwDocument *document = session->document;
    DwFrame *frame = dw_frame_new(dw_document_frame(copied, index)->duration_ms);
    bool matches = copied->layer_count == document->layer_count;

    for (int layer = 0; layer < document->layer_count; layer++) {
        g_autoptr(DwImage) cel = matches ? dw_image_ref(dw_document_cel(copied, index, layer))
                                 : layer == session->place.layer
                                     ? dw_document_flatten(copied, index)
                                     : dw_image_ref(blank);
        bool stays_shared = document->layers[layer].shared &&
                            ((matches && copied->layers[layer].shared) || dw_image_is_blank(cel));
        g_ptr_array_add(frame->cels,
                        dw_image_ref(stays_shared ? dw_document_cel(document, 0, layer) : cel));
    }
    return frame;
}

static bool paste_frames(DwSession *session, DwCall *call, GError **error)
{
    DwRaster raster = dw_document_raster(session->document);

    if (!session->copied_frames)
        return dw_fail(error, DW_ERROR_INVALID, _("no frames have been copied yet"));

    g_autoptr(DwDocument) copied = dw_document_copy(session->copied_frames);
    g_autoptr(GPtrArray) frames = g_ptr_array_new_with_free_func((GDestroyNotify)dw_frame_unref);
    g_autoptr(DwImage) blank = dw_image_new(raster.width, raster.height);
    bool fits = dw_raster_equal(dw_document_raster(copied), raster);
    if (!fits && !dw_document_fit(copied, raster, NULL, error))
        return false;
    for (int i = 0; i < dw_document_frame_count(copied); i++)
        g_ptr_array_add(frames, suit_layers(session, copied, i, blank));
    if (!insert(session, frames, error))
        return false;
    if (!fits)
        dw_session_note(session, _("the frames were fitted to this document’s size and colours\n"));
    if (copied->layer_count > 1 && copied->layer_count != session->document->layer_count)
        dw_session_note(
            session,
            _("the frames had another number of layers, so those were merged into this one\n"));
    return true;
}

/* The selected frames, or else all, from the last to the first. */
static GPtrArray *backwards(DwSession *session)
{
    GPtrArray *frames = g_ptr_array_new_with_free_func((GDestroyNotify)dw_frame_unref);

    for (int frame = dw_document_frame_count(session->document) - 1; frame >= 0; frame--)
        if (!session->place.frames || dw_session_has_frame(session, frame))
            g_ptr_array_add(frames, dw_frame_ref(dw_document_frame(session->document, frame)));
    return frames;
}

static bool reverse_frames(DwSession *session, DwCall *call, GError **error)
{
    g_autoptr(GPtrArray) reversed = backwards(session);
    GPtrArray *frames = session->document->frames;

    for (guint frame = 0, next = 0; frame < frames->len; frame++)
        if (!session->place.frames || dw_session_has_frame(session, (int)frame)) {
            dw_frame_unref(frames->pdata[frame]);
            frames->pdata[frame] = dw_frame_ref(reversed->pdata[next++]);
        }
    return true;
}

/* The two ends are not repeated, so that a loop does not stall at them. */
static bool ping_pong(DwSession *session, DwCall *call, GError **error)
{
    g_autoptr(GPtrArray) frames = backwards(session);

    if (frames->len < 3)
        return dw_fail(error, DW_ERROR_INVALID,
                       _("it takes three frames or more to go there and back"));
    g_ptr_array_remove_index(frames, frames->len - 1);
    g_ptr_array_remove_index(frames, 0);
    if (!session->place.frames)
        session->place.frame = dw_document_frame_count(session->document) - 1;
    return insert(session, frames, error);
}

const DwCommand dw_range_commands[] = {
    {"SELECTFRAMES",
     select_frames,
     N_("Selects frames, such as 1-4,7 or ALL; with none, only this one"),
     {DW_OPTIONAL_TEXT("frames")}},
    {"DRAWFRAMES",
     draw_on_frames,
     N_("Makes drawing go to every selected frame"),
     {DW_WORD("state", dw_switch_words)}},
    {"COPYFRAMES", copy_frames, N_("Copies the selected frames"), {{0}}},
    {"PASTEFRAMES", paste_frames, N_("Puts the copied frames after the selected ones"), {{0}}},
    {"DUPLICATEFRAMES", duplicate_frames, N_("Repeats the selected frames"), {{0}}},
    {"REVERSEFRAMES",
     reverse_frames,
     N_("Reverses the order of the selected frames, or of all"),
     {{0}}},
    {"PINGPONG", ping_pong, N_("Adds the way back after the selected frames, or after all"), {{0}}},
    {0},
};
