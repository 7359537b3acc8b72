#include "files/files_private.h"
#include "files/recent.h"
#include "widgets/job.h"

G_DEFINE_FINAL_TYPE(DwFiles, dw_files, G_TYPE_OBJECT)

typedef struct {
    DwFiles *files;
    DwContinuation next;
    gpointer data;
} Question;

static guint changed_signal;
static guint outside_changed_signal;

const char *dw_files_path(DwFiles *self)
{
    return self->path;
}

const char *dw_files_name(DwFiles *self)
{
    return self->name;
}

bool dw_files_is_modified(DwFiles *self)
{
    return !self->saved || dw_files_outside_state(self) == DW_FILE_GONE ||
           !dw_document_equal(self->saved, dw_editor_document(self->editor));
}

DwFileState dw_files_outside_state(DwFiles *self)
{
    return dw_file_watcher_state(self->watcher);
}

void dw_files_keep_draft_now(DwFiles *self)
{
    dw_editor_end_gesture(self->editor);
    dw_autosave_flush(self->autosave);
}

char *dw_files_suggest(DwFiles *self, const DwFormat *format)
{
    const char *base = self->path ? self->path : self->name;
    size_t length = dw_format_for_name(base) ? (size_t)(strrchr(base, '.') - base) : strlen(base);

    return g_strdup_printf("%.*s.%s", (int)length, base, format->extension);
}

static void hold_up_logout(DwFiles *self, bool holds)
{
    GtkApplication *application = gtk_window_get_application(self->window);

    if (holds == self->holds_logout)
        return;
    self->holds_logout = holds;
    if (holds)
        self->inhibitor =
            gtk_application_inhibit(application, self->window, GTK_APPLICATION_INHIBIT_LOGOUT,
                                    _("A document has changes that are not saved"));
    else if (self->inhibitor != 0)
        gtk_application_uninhibit(application, self->inhibitor);
}

static void follow_edits(DwFiles *self)
{
    bool is_unsaved = !self->is_closing && dw_files_is_modified(self);

    dw_autosave_update(self->autosave, is_unsaved ? dw_editor_document(self->editor) : NULL,
                       self->path, dw_file_watcher_checksum(self->watcher));
    hold_up_logout(self, is_unsaved);
    g_signal_emit(self, changed_signal, 0);
}

static void follow_outside(DwFiles *self)
{
    follow_edits(self);
    g_signal_emit(self, outside_changed_signal, 0);
}

/* Takes over the strings. */
static void note(DwFiles *self, const DwDocument *saved, char *path, char *name,
                 const char *checksum)
{
    g_free(self->path);
    g_free(self->name);
    g_clear_pointer(&self->saved, dw_document_free);
    self->path = path;
    self->name = name;
    self->saved = saved ? dw_document_copy(saved) : NULL;
    dw_file_watcher_follow(self->watcher, path, checksum);
    follow_edits(self);
}

void dw_files_note_file(DwFiles *self, const DwDocument *saved, const char *path,
                        const DwFormat *format, const char *checksum)
{
    self->format = format;
    note(self, saved, g_canonicalize_filename(path, NULL), g_filename_display_basename(path),
         checksum);
    dw_recent_add(self->settings, self->path);
}

void dw_files_note_no_file(DwFiles *self, const DwDocument *saved, const char *name)
{
    self->format = NULL;
    note(self, saved, NULL, g_strdup(name ? name : _("Untitled")), NULL);
}

void dw_files_leave_document(DwFiles *self)
{
    self->generation++;
    g_cancellable_cancel(self->opening);
}

/* More may have been drawn while the file was written. */
static void on_saved(DwFiles *self, bool is_saved, gpointer data)
{
    g_autofree Question *question = data;

    if (is_saved)
        dw_files_ask_about_unsaved(self, question->next, question->data);
    else
        question->next(self, false, question->data);
}

static void on_answer(GObject *dialog, const char *answer, Question *question)
{
    g_signal_handlers_disconnect_by_data(dialog, question);
    if (g_str_equal(answer, "save")) {
        dw_files_save_then(question->files, on_saved, question);
        return;
    }
    question->next(question->files, g_str_equal(answer, "discard"), question->data);
    g_free(question);
}

void dw_files_ask_about_unsaved(DwFiles *self, DwContinuation next, gpointer data)
{
    if (self->is_closing || !dw_files_is_modified(self)) {
        next(self, !self->is_closing, data);
        return;
    }

    g_autofree char *body = g_strdup_printf(_("“%s” has changes that are not saved."), self->name);
    GObject *dialog = dw_alert_new(_("Save Changes?"), body);

    dw_alert_add_response(dialog, "close", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    dw_alert_add_response(dialog, "discard", _("_Discard"), ADW_RESPONSE_DESTRUCTIVE);
    dw_alert_add_response(dialog, "save", _("_Save"), ADW_RESPONSE_SUGGESTED);
    g_object_set(dialog, "default-response", "save", NULL);
    g_signal_connect(dialog, "response", G_CALLBACK(on_answer),
                     g_memdup2(&(Question){self, next, data}, sizeof(Question)));
    dw_alert_present(dialog, self->window);
}

static gboolean destroy_window(gpointer window)
{
    dw_jobs_wait();
    gtk_window_destroy(window);
    return G_SOURCE_REMOVE;
}

static void close_window(DwFiles *self, bool proceed, gpointer data)
{
    if (!proceed)
        return;
    g_settings_set(self->settings, "last-file", "^ay", self->path ? self->path : "");
    g_settings_set_int(self->settings, "last-frame", dw_editor_session(self->editor)->place.frame);
    self->is_closing = true;
    dw_files_leave_document(self);
    dw_editor_abandon_typed(self->editor);
    dw_file_watcher_hold(self->watcher, true);
    follow_edits(self);
    /* Later, since a command or a dialog of this window is still running. */
    gtk_widget_set_visible(GTK_WIDGET(self->window), FALSE);
    g_idle_add_full(G_PRIORITY_DEFAULT_IDLE, destroy_window, g_object_ref(self->window),
                    g_object_unref);
}

void dw_files_close(DwFiles *self)
{
    dw_files_ask_about_unsaved(self, close_window, NULL);
}

static void dw_files_finalize(GObject *object)
{
    DwFiles *self = DW_FILES(object);

    g_object_unref(self->watcher);
    g_clear_object(&self->opening);
    dw_autosave_free(self->autosave);
    g_clear_pointer(&self->saved, dw_document_free);
    g_free(self->path);
    g_free(self->name);
    G_OBJECT_CLASS(dw_files_parent_class)->finalize(object);
}

static void dw_files_class_init(DwFilesClass *class)
{
    G_OBJECT_CLASS(class)->finalize = dw_files_finalize;
    changed_signal = g_signal_new("changed", DW_TYPE_FILES, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
    outside_changed_signal = g_signal_new("outside-changed", DW_TYPE_FILES, G_SIGNAL_RUN_LAST, 0,
                                          NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void dw_files_init(DwFiles *self)
{
}

DwFiles *dw_files_new(GtkWindow *window, DwEditor *editor, GSettings *settings)
{
    DwFiles *self = g_object_new(DW_TYPE_FILES, NULL);

    self->window = window;
    self->editor = editor;
    self->settings = settings;
    self->autosave = dw_autosave_new(window);
    self->watcher = dw_file_watcher_new();
    DW_FOLLOW(self->watcher, "changed", follow_outside, self);
    dw_files_note_no_file(self, dw_editor_document(editor), NULL);
    DW_FOLLOW(editor, "edited", follow_edits, self);
    return self;
}
