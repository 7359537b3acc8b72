#include "session/editor.h"

struct _DwEditor {
    GObject parent;
    DwSession *session;
    /* What "edited" last told of. */
    DwDocument *announced;
    int announced_frame;
    /* NULL outside a gesture. */
    GString *gesture_echo;
    bool is_typing;
    DwDocument *offered_import;
    guint play_timer;
};

G_DEFINE_FINAL_TYPE(DwEditor, dw_editor, G_TYPE_OBJECT)

enum {
    EDITED,
    CHANGED,
    ECHO,
    FAILED,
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
                DW_MIN_MOTION_MS),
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

static bool run_lines(DwEditor *self, DwLines *lines, int *column, GError **error)
{
    DwSession *session = self->session;
    bool done = true;

    if (!self->gesture_echo)
        dw_session_begin_step(session);
    while (done && !session->finished && dw_lines_next(lines)) {
        echo_line(self, lines);
        done = dw_session_run_line(session, lines, column, error);
    }
    if (!self->gesture_echo)
        dw_session_end_step(session);
    dw_editor_announce(self);
    return done;
}

bool dw_editor_run(DwEditor *self, const char *format, ...)
{
    g_autoptr(GError) error = NULL;
    va_list arguments;
    int column;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    if (run_lines(self, &(DwLines){.rest = text}, &column, &error))
        return true;
    /* These messages are written to follow a line number. */
    error->message[0] = g_ascii_toupper(error->message[0]);
    g_signal_emit(self, signals[FAILED], 0, error->message);
    return false;
}

bool dw_editor_run_typed(DwEditor *self, DwLines *lines, int *column, GError **error)
{
    dw_editor_end_gesture(self);
    self->is_typing = true;
    bool done = run_lines(self, lines, column, error);
    self->is_typing = false;
    return done;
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
    dw_session_begin_step(self->session);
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
    signals[ECHO] = add_signal("echo", 2);
    signals[FAILED] = add_signal("failed", 1);
}

static void dw_editor_init(DwEditor *self)
{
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
