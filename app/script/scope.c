/*
 * A command's own function knows only the current cel. Here it is repeated for other selected
 * frames, kept off locked layers, and spread over the frames of a shared layer.
 */
#include "document/layers.h"
#include "script/command.h"

static DwScope scope_of(const DwCommand *command)
{
    for (const DwCommandGroup *group = dw_command_groups; group->commands; group++)
        for (const DwCommand *member = group->commands; member->name; member++)
            if (member == command)
                return group->scope;
    return DW_SCOPE_OTHER;
}

bool dw_layer_check_unlocked(const DwDocument *document, int layer, GError **error)
{
    return !document->layers[layer].locked ||
           dw_fail(error, DW_ERROR_INVALID, _("layer %d is locked; unlock it to change it"),
                   layer + 1);
}

/* Each starts from the same selection, and only the current frame's run is heard by the host. */
static bool run_on_other_frames(DwCall *call, DwSession *session, GError **error)
{
    static const DwSessionHost no_host;
    const DwSessionHost *host = session->host;
    DwFloatingSelection *floating = g_steal_pointer(&session->floating);
    DwPlace place = {0};
    bool done = true;

    dw_place_set(&place, &session->place);
    session->host = &no_host;
    for (int frame = 0; done && frame < dw_document_frame_count(session->document); frame++) {
        if (frame == place.frame || !dw_session_has_frame(session, frame))
            continue;
        session->place.frame = frame;
        done = call->command->run(session, call, error);
        g_clear_pointer(&session->floating, dw_floating_free);
        dw_place_set(&session->place, &place);
    }
    dw_place_set(&place, NULL);
    session->host = host;
    session->floating = floating;
    return done;
}

static void keep_layers_shared(DwSession *session)
{
    for (int layer = 0; layer < session->document->layer_count; layer++) {
        if (!session->document->layers[layer].shared ||
            dw_document_keep_shared(session->document, layer))
            continue;

        g_autofree char *note = g_strdup_printf(
            _("layer %d now differs from frame to frame, so it is no longer shared\n"), layer + 1);
        dw_session_note(session, note);
    }
}

static bool is_plain(const DwSession *session)
{
    for (int layer = 0; layer < session->document->layer_count; layer++)
        if (session->document->layers[layer].shared || session->document->layers[layer].locked)
            return false;
    return !session->place.frames;
}

bool dw_call_run(DwCall *call, DwSession *session, GError **error)
{
    if (is_plain(session))
        return call->command->run(session, call, error);

    DwScope scope = scope_of(call->command);
    int frames = dw_document_frame_count(session->document);
    bool is_shared = session->document->layers[session->place.layer].shared;
    bool repeats =
        session->place.frames && !is_shared && !dw_call_is_for_all(call) &&
        (scope == DW_SCOPE_FRAMES || (scope == DW_SCOPE_DRAWING && session->draws_on_frames));

    if (scope != DW_SCOPE_OTHER &&
        !dw_layer_check_unlocked(session->document, session->place.layer, error))
        return false;

    bool done = (!repeats || run_on_other_frames(call, session, error)) &&
                call->command->run(session, call, error);
    if (scope != DW_SCOPE_OTHER && is_shared &&
        frames == dw_document_frame_count(session->document))
        dw_document_spread_cel(session->document, session->place.frame, session->place.layer);
    keep_layers_shared(session);
    if (session->place.frames &&
        session->place.frames->width != dw_document_frame_count(session->document))
        dw_session_select_frames(session, NULL);
    return done;
}
