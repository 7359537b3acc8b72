#include "session/editor.h"

struct _DwEditor {
    GObject parent;
    DwSession *session;
    /* What "edited" last told of. */
    DwDocument *announced;
    int announced_frame;
    /* NULL outside a gesture. */
    GString *gesture_echo;
    /* The typed lines; those from `typed_at` on have not finished. */
    GString *typed;
    size_t typed_at;
    bool is_typing;
    /* The first of those waits for dw_editor_resume(), which blames this column for a failure. */
    bool is_suspended;
    int suspended_column;
    bool is_abandoned;
    DwDocument *offered_import;
    guint play_timer;
};

G_DEFINE_FINAL_TYPE(DwEditor, dw_editor, G_TYPE_OBJECT)

enum {
    EDITED,
    CHANGED,
    ECHO,
    FAILED,
    REJECTED,
    PREVIEWED,
    SIGNAL_COUNT,
};

static guint signals[SIGNAL_COUNT];

DwSession *dw_editor_session(DwEditor *self)
{
    return self->session;
}

const DwDocument *dw_editor_document(DwEditor *self)
{
    return self->session->document;
}

static gboolean play_next_frame(gpointer data)
{
    DwEditor *self = data;
    DwSession *session = self->session;

    self->play_timer = 0;
    session->place.frame = (session->place.frame + 1) % dw_document_frame_count(session->document);
    dw_editor_announce(self);
    return G_SOURCE_REMOVE;
}

static void follow_playing(DwEditor *self)
{
    DwSession *session = self->session;

    session->view.playing &= dw_document_frame_count(session->document) > 1 && !self->gesture_echo;
    if (!session->view.playing)
        g_clear_handle_id(&self->play_timer, g_source_remove);
    else if (self->play_timer == 0)
        self->play_timer = g_timeout_add(
            MAX(dw_document_frame(session->document, session->place.frame)->duration_ms,
                DW_MIN_MODE_MS),
            play_next_frame, self);
}

void dw_editor_announce(DwEditor *self)
{
    DwSession *session = self->session;

    follow_playing(self);
    if (!self->announced || self->announced_frame != session->place.frame ||
        !dw_document_equal(self->announced, session->document)) {
        g_clear_pointer(&self->announced, dw_document_free);
        self->announced = dw_document_copy(session->document);
        self->announced_frame = session->place.frame;
        g_signal_emit(self, signals[EDITED], 0);
    }
    if (!self->gesture_echo)
        g_signal_emit(self, signals[CHANGED], 0);
}

void dw_editor_set_sign(DwEditor *self, const DwSign *sign)
{
    self->session->sign = *sign;
    g_clear_pointer(&self->announced, dw_document_free);
    dw_editor_announce(self);
}

GDateTime *dw_editor_preview_time(DwEditor *self)
{
    GDateTime *time = self->session->moment.now;

    return time ? g_date_time_ref(time) : g_date_time_new_now_local();
}

void dw_editor_set_preview_time(DwEditor *self, GDateTime *time)
{
    dw_moment_set(&self->session->moment, time, self->session->moment.values);
    g_signal_emit(self, signals[PREVIEWED], 0);
}

void dw_editor_replace(DwEditor *self, DwDocument *document)
{
    DwSession *session = self->session;

    dw_editor_end_gesture(self);
    /* LOAD comes here from within a step, which must not record the swap. */
    bool in_step = session->before_step != NULL;
    dw_session_set_document(session, document);
    g_clear_pointer(&session->history, dw_history_free);
    session->history = dw_history_new();
    session->view = (DwView){.onion_skin = session->view.onion_skin,
                             .level_numbers = session->view.level_numbers};
    if (in_step)
        dw_session_begin_step(session);
    dw_editor_announce(self);
}

static void echo_line(DwEditor *self, const DwLines *lines)
{
    g_autofree char *line =
        g_strdup_printf("%.*s\n", (int)(lines->end - lines->start), lines->start);

    if (self->gesture_echo)
        g_string_append(self->gesture_echo, line);
    else if (lines->start != lines->end)
        g_signal_emit(self, signals[ECHO], 0, line, FALSE);
}

/* Suspended lines leave their step open, so that all of them are one unless something comes
 * between. */
static void begin_step(DwEditor *self)
{
    dw_session_end_step(self->session);
    dw_session_begin_step(self->session);
}

static bool run_lines(DwEditor *self, DwLines *lines, int *column, GError **error)
{
    DwSession *session = self->session;
    bool done = true;

    if (!self->gesture_echo)
        begin_step(self);
    while (done && !session->finished && dw_lines_next(lines)) {
        echo_line(self, lines);
        done = dw_session_run_line(session, lines, column, error);
    }
    if (!self->gesture_echo)
        dw_session_end_step(session);
    dw_editor_announce(self);
    return done;
}

static bool G_GNUC_PRINTF(2, 0) run_format(DwEditor *self, const char *format, va_list arguments)
{
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    g_autoptr(GError) error = NULL;
    int column;

    if (run_lines(self, &(DwLines){.rest = text}, &column, &error))
        return true;
    /* These messages are written to follow a line number. */
    error->message[0] = g_ascii_toupper(error->message[0]);
    g_signal_emit(self, signals[FAILED], 0, error->message);
    return false;
}

bool dw_editor_run(DwEditor *self, const char *format, ...)
{
    va_list arguments;

    g_return_val_if_fail(DW_IS_EDITOR(self), false);
    dw_editor_end_gesture(self);
    va_start(arguments, format);
    bool done = run_format(self, format, arguments);
    va_end(arguments);
    return done;
}

bool dw_editor_run_in_gesture(DwEditor *self, const char *format, ...)
{
    va_list arguments;

    g_return_val_if_fail(dw_editor_in_gesture(self), false);
    va_start(arguments, format);
    bool done = run_format(self, format, arguments);
    va_end(arguments);
    return done;
}

static void end_typed(DwEditor *self, const char *failure, int column)
{
    g_autofree char *rest = g_strchomp(g_strdup(self->typed->str + self->typed_at));

    g_string_truncate(self->typed, self->typed_at = 0);
    self->is_suspended = self->is_abandoned = false;
    dw_session_end_step(self->session);
    dw_editor_announce(self);
    if (failure && *rest)
        g_signal_emit(self, signals[REJECTED], 0, failure, rest, column);
}

static void note_reach(DwEditor *self)
{
    const DwSession *session = self->session;
    g_autofree char *note = NULL;

    if (session->reached == DW_REACHED_OFF_CANVAS)
        note = g_strdup_printf(_("Nothing was drawn on the canvas, which goes from 0,0 to %d,%d."),
                               session->document->width - 1, session->document->height - 1);
    else if (session->reached == DW_REACHED_OFF_SELECTION)
        note = g_strdup(_("That lies outside the selection; DESELECT ends it."));
    if (note)
        dw_editor_print(self, note);
}

static void go_on_typed(DwEditor *self)
{
    DwSession *session = self->session;
    DwLines lines = {.rest = self->typed->str + self->typed_at};
    g_autoptr(GError) error = NULL;
    int column = 1;

    dw_editor_end_gesture(self);
    if (!session->before_step)
        dw_session_begin_step(session);
    self->is_typing = true;
    while (!session->finished && !self->is_abandoned && dw_lines_next(&lines)) {
        if (!self->offered_import)
            echo_line(self, &lines);

        bool done = dw_session_run_line(session, &lines, &column, &error);
        self->offered_import = NULL;
        if (!done)
            break;
        note_reach(self);
        self->typed_at = (size_t)(lines.rest - self->typed->str);
    }
    self->is_typing = false;
    self->offered_import = NULL;

    self->is_suspended = g_error_matches(error, G_IO_ERROR, G_IO_ERROR_PENDING);
    self->suspended_column = column;
    if (self->is_suspended) {
        dw_editor_announce(self);
    } else if (self->is_abandoned) {
        if (dw_lines_next(&lines))
            echo_line(self, &lines);
        end_typed(self, _("another document was opened meanwhile, so this did not run"), 1);
    } else {
        end_typed(self, error ? error->message : NULL, column);
    }
}

void dw_editor_run_typed(DwEditor *self, const char *text)
{
    g_string_append_printf(self->typed, "%s\n", text);
    if (!self->is_suspended)
        go_on_typed(self);
}

bool dw_editor_suspend(GError **error)
{
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_PENDING, "The command has not finished");
    return false;
}

void dw_editor_resume(DwEditor *self, const GError *error)
{
    g_return_if_fail(self->is_suspended);

    if (error) {
        dw_editor_end_gesture(self);
        end_typed(self,
                  g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED)
                      ? _("this was cancelled, and nothing after it has run")
                      : error->message,
                  self->suspended_column);
        return;
    }
    self->typed_at += strcspn(self->typed->str + self->typed_at, "\n") + 1;
    go_on_typed(self);
}

void dw_editor_resume_import(DwEditor *self, DwDocument *picture)
{
    g_return_if_fail(self->is_suspended);

    self->offered_import = picture;
    go_on_typed(self);
}

void dw_editor_abandon_typed(DwEditor *self)
{
    self->is_abandoned = self->is_suspended;
}

bool dw_editor_is_typing(DwEditor *self)
{
    return self->is_typing;
}

void dw_editor_print(DwEditor *self, const char *text)
{
    g_signal_emit(self, signals[ECHO], 0, text, TRUE);
}

void dw_editor_offer_import(DwEditor *self, DwDocument *document)
{
    self->offered_import = document;
}

DwDocument *dw_editor_offered_import(DwEditor *self)
{
    return self->offered_import;
}

void dw_editor_begin_gesture(DwEditor *self)
{
    dw_editor_end_gesture(self);
    self->gesture_echo = g_string_new(NULL);
    begin_step(self);
    follow_playing(self);
}

void dw_editor_rewind_gesture(DwEditor *self)
{
    dw_session_rewind_step(self->session);
    g_string_truncate(self->gesture_echo, 0);
}

void dw_editor_end_gesture(DwEditor *self)
{
    g_autoptr(GString) echo = g_steal_pointer(&self->gesture_echo);

    if (!echo)
        return;
    dw_session_end_step(self->session);
    g_signal_emit(self, signals[ECHO], 0, echo->str, FALSE);
    dw_editor_announce(self);
}

bool dw_editor_in_gesture(DwEditor *self)
{
    return self->gesture_echo != NULL;
}

static void dw_editor_finalize(GObject *object)
{
    DwEditor *self = DW_EDITOR(object);

    g_clear_handle_id(&self->play_timer, g_source_remove);
    g_clear_pointer(&self->announced, dw_document_free);
    if (self->gesture_echo)
        g_string_free(self->gesture_echo, TRUE);
    g_string_free(self->typed, TRUE);
    dw_session_free(self->session);
    G_OBJECT_CLASS(dw_editor_parent_class)->finalize(object);
}

static guint add_signal(const char *name, guint count)
{
    return g_signal_new(name, DW_TYPE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                        count, G_TYPE_STRING, G_TYPE_BOOLEAN);
}

static void dw_editor_class_init(DwEditorClass *class)
{
    G_OBJECT_CLASS(class)->finalize = dw_editor_finalize;
    signals[EDITED] = add_signal("edited", 0);
    signals[CHANGED] = add_signal("changed", 0);
    signals[PREVIEWED] = add_signal("previewed", 0);
    signals[ECHO] = add_signal("echo", 2);
    signals[FAILED] = add_signal("failed", 1);
    signals[REJECTED] =
        g_signal_new("rejected", DW_TYPE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                     G_TYPE_NONE, 3, G_TYPE_STRING, G_TYPE_STRING, G_TYPE_INT);
}

static void dw_editor_init(DwEditor *self)
{
    self->typed = g_string_new(NULL);
}

DwEditor *dw_editor_new(const DwSessionHost *host, gpointer host_data)
{
    DwEditor *self = g_object_new(DW_TYPE_EDITOR, NULL);

    self->session =
        dw_session_new(dw_document_new(DW_DEFAULT_SIDE, DW_DEFAULT_SIDE), host, host_data);
    self->session->history = dw_history_new();
    self->session->has_drawn = true;
    return self;
}
