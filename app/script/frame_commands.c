/* Commands for frames and timing. */
#include "script/command.h"

static bool insert_frame(DwSession *session, DwFrame *frame, GError **error)
{
    DwDocument *document = session->document;

    if (!dw_document_check_limits(document->width, document->height, document->frames->len + 1,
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

static bool set_speed(DwSession *session, DwCall *call, GError **error)
{
    session->document->motion.step_ms = call->values[0];
    return dw_session_display(session, error);
}

static bool set_blink(DwSession *session, DwCall *call, GError **error)
{
    session->document->motion.on_ms = call->values[0];
    session->document->motion.off_ms = call->values[1];
    return dw_session_display(session, error);
}

#define MOTION_TIME(title) DW_NUMBER(title, DW_MIN_MOTION_MS, DW_MAX_MOTION_MS)

const DwCommand dw_frame_commands[] = {
    {"FRAME",
     next_frame,
     N_("Starts the next frame as a copy of this one"),
     {{.name = "ms", .least = 1, .most = DW_MAX_DURATION_MS, .optional = true}}},
    {"SPEED", set_speed, N_("Sets the time that a shift takes for each dot"), {MOTION_TIME("ms")}},
    {"BLINKTIME",
     set_blink,
     N_("Sets how long a blink is lit and dark, in milliseconds"),
     {MOTION_TIME("on"), MOTION_TIME("off")}},
    {0},
};
