#include "script/session.h"

#include "script/parser.h"

DwSession *dw_session_new(DwDocument *document, const DwSessionHost *host, gpointer host_data)
{
    static const DwSessionHost no_host;
    DwSession *session = g_new0(DwSession, 1);

    session->document = document;
    session->colour = DW_AMBER;
    session->brush = 1;
    session->sign = dw_sign_new(DW_SIGN_ANY);
    session->host = host ? host : &no_host;
    session->host_data = host_data;
    return session;
}

void dw_session_free(DwSession *session)
{
    dw_document_free(session->document);
    g_clear_pointer(&session->history, dw_history_free);
    g_clear_pointer(&session->before_step, dw_document_free);
    g_clear_pointer(&session->clipboard, dw_image_unref);
    g_clear_pointer(&session->stamp, dw_image_unref);
    g_clear_pointer(&session->copied_frames, dw_document_free);
    g_clear_pointer(&session->floating, dw_floating_free);
    dw_place_set(&session->place, NULL);
    dw_place_set(&session->place_before_step, NULL);
    g_clear_pointer(&session->floating_before_step, dw_floating_free);
    dw_moment_clear(&session->moment);
    g_free(session);
}

void dw_session_set_document(DwSession *session, DwDocument *document)
{
    dw_document_free(session->document);
    session->document = document;
    dw_place_set(&session->place, NULL);
    session->has_drawn = true;
}

static void copy_floating(DwFloatingSelection **floating, const DwFloatingSelection *from)
{
    g_clear_pointer(floating, dw_floating_free);
    *floating = from ? dw_floating_copy(from) : NULL;
}

void dw_session_begin_step(DwSession *session)
{
    g_clear_pointer(&session->before_step, dw_document_free);
    session->before_step = dw_document_copy(session->document);
    dw_place_set(&session->place_before_step, &session->place);
    copy_floating(&session->floating_before_step, session->floating);
}

void dw_session_rewind_step(DwSession *session)
{
    dw_document_free(session->document);
    session->document = dw_document_copy(session->before_step);
    dw_place_set(&session->place, &session->place_before_step);
    copy_floating(&session->floating, session->floating_before_step);
}

bool dw_session_end_step(DwSession *session)
{
    g_autoptr(DwDocument) before = g_steal_pointer(&session->before_step);

    return before && dw_history_record(session->history, before, session->place_before_step,
                                       session->document, session->place);
}

/* So that the message which has changed is the one on show. */
static void go_to_changed_message(DwSession *session, const DwDocument *before)
{
    const DwDocument *after = session->document;
    int shared = MIN(dw_document_message_count(before), dw_document_message_count(after));
    int place = 0;

    while (place < shared &&
           dw_message_equal(before->messages->pdata[place], after->messages->pdata[place]))
        place++;
    if (place < MAX(dw_document_message_count(before), dw_document_message_count(after)))
        session->message = place;
}

static bool travel(DwSession *session, bool forward)
{
    if (!session->history)
        return false;

    /* A step under way is closed first, or it would record the journey as an edit. */
    bool in_step = session->before_step != NULL;
    dw_session_end_step(session);
    g_autoptr(DwDocument) before =
        session->host->travelled ? dw_document_copy(session->document) : NULL;
    bool possible = (forward ? dw_history_can_redo : dw_history_can_undo)(session->history);
    (forward ? dw_history_redo : dw_history_undo)(session->history, session->document,
                                                  &session->place);
    if (in_step)
        dw_session_begin_step(session);
    if (possible && before) {
        go_to_changed_message(session, before);
        session->host->travelled(session, before);
    }
    return possible;
}

bool dw_session_undo(DwSession *session)
{
    return travel(session, false);
}

bool dw_session_redo(DwSession *session)
{
    return travel(session, true);
}

int dw_session_message(const DwSession *session)
{
    return MAX(MIN(session->message, dw_document_message_count(session->document) - 1), 0);
}

DwMessage *dw_session_edit_message(DwSession *session)
{
    GPtrArray *messages = dw_document_edit_messages(session->document);

    if (messages->len == 0)
        g_ptr_array_add(messages, dw_message_new(""));
    session->message = dw_session_message(session);
    return dw_message_make_writable((DwMessage **)&messages->pdata[session->message]);
}

DwImage *dw_session_cel(const DwSession *session)
{
    return dw_document_cel(session->document, session->place.frame, session->place.layer);
}

void dw_session_set_cel(DwSession *session, DwImage *image)
{
    session->has_drawn = true;
    dw_document_set_cel(session->document, session->place.frame, session->place.layer, image);
}

void dw_session_select(DwSession *session, DwBitmap *selection)
{
    g_clear_pointer(&session->floating, dw_floating_free);
    g_clear_pointer(&session->place.selection, dw_bitmap_unref);
    session->place.selection = selection;
}

bool dw_session_has_frame(const DwSession *session, int frame)
{
    return session->place.frames ? dw_bitmap_has(session->place.frames, frame, 0)
                                 : frame == session->place.frame;
}

int dw_session_selected_frames(const DwSession *session)
{
    int count = 0;

    for (int frame = 0; frame < dw_document_frame_count(session->document); frame++)
        count += dw_session_has_frame(session, frame);
    return count;
}

void dw_session_select_frames(DwSession *session, DwBitmap *frames)
{
    DwBox ends = {0};

    g_clear_pointer(&session->place.frames, dw_bitmap_unref);
    if (frames && dw_bitmap_bounds(frames, &ends) &&
        !dw_bitmap_has(frames, session->place.frame, 0))
        session->place.frame = (int)ends.left;
    if (ends.right > ends.left)
        session->place.frames = frames;
    else if (frames)
        dw_bitmap_unref(frames);
}

void dw_session_select_range(DwSession *session, int first, int count)
{
    DwBitmap *frames = dw_bitmap_new(dw_document_frame_count(session->document), 1);

    dw_bitmap_fill(frames, (DwBox){first, 0, first + count - 1, 0}, true);
    dw_session_select_frames(session, frames);
}

void dw_session_set_clipboard(DwSession *session, DwImage *dots)
{
    g_autoptr(DwImage) old = session->clipboard;

    session->clipboard = dw_image_ref(dots);
}

static bool is_still_floating(const DwSession *session, const DwFloatingSelection *floating)
{
    g_autoptr(DwImage) cel = dw_floating_cel(floating);
    g_autoptr(DwBitmap) covered = dw_floating_selection(floating);
    const DwBitmap *selection = session->place.selection;

    return selection && covered && dw_bitmap_equal(covered, selection) &&
           dw_image_equal(cel, dw_session_cel(session));
}

DwFloatingSelection *dw_session_lift(DwSession *session)
{
    if (session->floating && is_still_floating(session, session->floating))
        return g_steal_pointer(&session->floating);
    return dw_floating_lift(dw_session_cel(session), session->place.selection);
}

void dw_session_put_down(DwSession *session, DwFloatingSelection *floating, bool select)
{
    dw_session_set_cel(session, dw_floating_cel(floating));
    dw_session_select(session, select ? dw_floating_selection(floating) : NULL);
    session->floating = floating;
}

DwPen dw_session_pen(DwSession *session)
{
    session->has_drawn = true;
    session->reached = DW_REACHED_OFF_CANVAS;
    return (DwPen){
        .image =
            dw_document_edit_cel(session->document, session->place.frame, session->place.layer),
        .colour = dw_colour_in(session->document->colours, session->colour),
        .brush = session->brush,
        .mirror = session->mirror,
        .selection = session->place.selection,
        .reached = &session->reached,
    };
}

void dw_session_note(DwSession *session, const char *notes)
{
    if (*notes && session->host->note)
        session->host->note(session, notes);
}

bool dw_session_display(DwSession *session, GError **error)
{
    return !session->host->display || session->host->display(session, error);
}

bool dw_session_run_line(DwSession *session, const DwLines *lines, int *column, GError **error)
{
    g_auto(DwCall) call = {0};

    session->reached = DW_REACHED_NOTHING;
    if (lines->start == lines->end || *lines->start == '#')
        return true;
    if (dw_parse_call(lines->start, lines->end, &call, error) && dw_call_run(&call, session, error))
        return true;
    *column = dw_lines_column(lines, call.blame);
    return false;
}

static bool may_undo(const char *text)
{
    for (DwLines lines = {.rest = strcasestr(text, "undo") ? text : ""}; dw_lines_next(&lines);) {
        const DwCommand *command =
            g_ascii_toupper(*lines.start) == 'U' ? dw_parse_command(lines.start, lines.end) : NULL;
        if (command && g_str_equal(command->name, "UNDO"))
            return true;
    }
    return false;
}

bool dw_session_run_text(DwSession *session, const char *text, const char *label, GError **error)
{
    DwLines lines = {.rest = text};
    int column;

    /* Recording steps costs time and memory, so only a script that may undo pays for it. */
    if (!session->history && may_undo(text))
        session->history = dw_history_new();
    while (!session->finished && dw_lines_next(&lines)) {
        if (g_cancellable_set_error_if_cancelled(session->cancellable, error))
            return false;
        if (session->history)
            dw_session_begin_step(session);
        bool done = dw_session_run_line(session, &lines, &column, error);
        dw_session_end_step(session);
        if (!done) {
            g_prefix_error(error, "%s:%d:%d: ", label, lines.number, column);
            return false;
        }
    }
    return true;
}
