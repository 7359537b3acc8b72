/* Commands for frames and timing. */
#include "script/command.h"

#include "animation/playback.h"

static bool insert_frame(DwSession *session, DwFrame *frame, GError **error)
{
    DwDocument *document = session->document;

    if (!dw_document_check_limits(dw_document_raster(document), document->frames->len + 1,
                                  document->layer_count, error))
        return false;
    g_ptr_array_insert(document->frames, ++session->place.frame, dw_frame_ref(frame));
    return true;
}

static bool next_frame(DwSession *session, DwCall *call, GError **error)
{
    /* A script that opens with FRAME means its first frame, not an empty one and a second. */
    bool opens_script = !session->has_drawn && dw_document_frame_count(session->document) == 1;

    session->has_drawn = true;
    if (!opens_script &&
        !insert_frame(session, dw_document_frame(session->document, session->place.frame), error))
        return false;
    if (call->count > 0)
        dw_document_edit_frame(session->document, session->place.frame)->duration_ms =
            call->values[0];
    return true;
}

static bool new_frame(DwSession *session, DwCall *call, GError **error)
{
    DwDocument *document = session->document;

    if (!next_frame(session, call, error))
        return false;

    g_autoptr(DwImage) blank = dw_image_new(document->width, document->height);
    for (int layer = 0; layer < document->layer_count; layer++)
        if (!document->layers[layer].shared)
            dw_document_set_cel(document, session->place.frame, layer, dw_image_ref(blank));
    return true;
}

static bool delete_frame(DwSession *session, DwCall *call, GError **error)
{
    GPtrArray *frames = session->document->frames;
    int first = 0;

    if (frames->len == 1)
        return dw_fail(error, DW_ERROR_INVALID,
                       _("the only frame cannot be deleted; CLS clears it"));
    if (dw_session_selected_frames(session) == (int)frames->len)
        return dw_fail(error, DW_ERROR_INVALID,
                       _("all the frames are selected, and one must stay"));
    for (int frame = (int)frames->len - 1; frame >= 0; frame--)
        if (dw_session_has_frame(session, frame)) {
            g_ptr_array_remove_index(frames, frame);
            first = frame;
        }
    dw_session_select_frames(session, NULL);
    session->place.frame = MIN(first, (int)frames->len - 1);
    return true;
}

bool dw_frame_check_number(const DwDocument *document, int number, GError **error)
{
    int count = dw_document_frame_count(document);

    return number <= count || dw_fail(error, DW_ERROR_INVALID,
                                      _("there is no frame %d; the last one is %d"), number, count);
}

static bool go_to_frame(DwSession *session, DwCall *call, GError **error)
{
    if (!dw_frame_check_number(session->document, call->values[0], error))
        return false;
    session->place.frame = call->values[0] - 1;
    if (!dw_session_has_frame(session, session->place.frame))
        dw_session_select_frames(session, NULL);
    return true;
}

/* The selected frames come together round the current one. */
static bool move_frame(DwSession *session, DwCall *call, GError **error)
{
    GPtrArray *frames = session->document->frames;
    g_autoptr(GPtrArray) moved = g_ptr_array_new();
    int before = 0;

    if (!dw_frame_check_number(session->document, call->values[0], error))
        return false;
    for (int frame = (int)frames->len - 1; frame >= 0; frame--)
        if (dw_session_has_frame(session, frame)) {
            g_ptr_array_add(moved, g_ptr_array_steal_index(frames, frame));
            before += frame < session->place.frame;
        }

    int first = CLAMP(call->values[0] - 1 - before, 0, (int)frames->len);
    for (guint i = 0; i < moved->len; i++)
        g_ptr_array_insert(frames, first, moved->pdata[i]);
    session->place.frame = first + before;
    dw_session_select_range(session, first, (int)moved->len);
    return true;
}

static bool set_duration(DwSession *session, DwCall *call, GError **error)
{
    DwFrameRange range = session->place.frames
                             ? (DwFrameRange){0, dw_document_frame_count(session->document)}
                             : dw_call_frames(call, session);

    for (int frame = range.first; frame < range.end; frame++)
        if (dw_call_is_for_all(call) || dw_session_has_frame(session, frame))
            dw_document_edit_frame(session->document, frame)->duration_ms = call->values[0];
    return true;
}

static bool bake(DwSession *session, DwCall *call, GError **error)
{
    DwDocument *baked = dw_playback_bake(session->document, error);
    int layer = session->place.layer;

    if (!baked)
        return false;
    dw_session_set_document(session, baked);
    session->place.layer = layer;
    return true;
}

static bool set_speed(DwSession *session, DwCall *call, GError **error)
{
    session->document->display_mode.step_ms = call->values[0];
    return dw_session_display(session, error);
}

static bool set_blink(DwSession *session, DwCall *call, GError **error)
{
    session->document->display_mode.on_ms = call->values[0];
    session->document->display_mode.off_ms = call->values[1];
    return dw_session_display(session, error);
}

#define OPTIONAL_DURATION DW_OPTIONAL_NUMBER("ms", 1, DW_MAX_DURATION_MS)
#define FRAME_NUMBER DW_NUMBER("n", 1, DW_MAX_FRAMES)
#define MODE_TIME(title) DW_NUMBER(title, DW_MIN_MODE_MS, DW_MAX_MODE_MS)

const DwCommand dw_frame_commands[] = {
    {"FRAME", next_frame, N_("Starts the next frame as a copy of this one"), {OPTIONAL_DURATION}},
    {"NEWFRAME", new_frame, N_("Starts the next frame dark"), {OPTIONAL_DURATION}},
    {"DELETEFRAME", delete_frame, N_("Removes this frame, or those selected"), {{0}}},
    {"GOTOFRAME", go_to_frame, N_("Draws on frame n, counted from 1"), {FRAME_NUMBER}},
    {"MOVEFRAME",
     move_frame,
     N_("Makes this frame the nth; selected frames go with it"),
     {FRAME_NUMBER}},
    {"DURATION",
     set_duration,
     N_("Sets how long this frame shows, or each selected one"),
     {DW_NUMBER("ms", 1, DW_MAX_DURATION_MS), DW_ALL_FRAMES}},
    {"BAKE", bake, N_("Turns the mode into frames"), {{0}}},
    {"SPEED", set_speed, N_("Sets the time that a shift takes for each dot"), {MODE_TIME("ms")}},
    {"BLINKTIME",
     set_blink,
     N_("Sets how long a blink is lit and dark, in milliseconds"),
     {MODE_TIME("on"), MODE_TIME("off")}},
    {0},
};
