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
    return !self->saved || !dw_document_equal(self->saved, dw_editor_document(self->editor));
}

char *dw_files_suggest(DwFiles *self, const DwFormat *format)
{
    const char *base = self->path ? self->path : self->name;
    size_t length = dw_format_for_name(base) ? (size_t)(strrchr(base, '.') - base) : strlen(base);

    return g_strdup_printf("%.*s.%s", (int)length, base, format->extension);
}

static void follow_edits(DwFiles *self)
{
    dw_autosave_update(self->autosave,
                       dw_files_is_modified(self) ? dw_editor_document(self->editor) : NULL,
                       self->path);
    g_signal_emit(self, changed_signal, 0);
}

/* Takes over the strings. */
static void note(DwFiles *self, const DwDocument *saved, char *path, char *name)
{
    g_free(self->path);
    g_free(self->name);
    g_clear_pointer(&self->saved, dw_document_free);
    self->path = path;
    self->name = name;
    self->saved = saved ? dw_document_copy(saved) : NULL;
    follow_edits(self);
}

void dw_files_note_file(DwFiles *self, const DwDocument *saved, const char *path,
                        const DwFormat *format)
{
    self->format = format;
    note(self, saved, g_canonicalize_filename(path, NULL), g_filename_display_basename(path));
    dw_recent_add(self->settings, self->path);
}

void dw_files_note_no_file(DwFiles *self, const DwDocument *saved, const char *name)
{
    self->format = NULL;
    note(self, saved, NULL, g_strdup(name ? name : _("Untitled")));
}

static void on_answer(AdwMessageDialog *dialog, const char *answer, Question *question)
{
    if (g_str_equal(answer, "save"))
        dw_files_save_then(question->files, question->next, question->data);
    else
        question->next(question->files, g_str_equal(answer, "discard"), question->data);
    g_signal_handlers_disconnect_by_data(dialog, question);
    g_free(question);
}

void dw_files_ask_about_unsaved(DwFiles *self, DwContinuation next, gpointer data)
{
    if (!dw_files_is_modified(self)) {
        next(self, true, data);
        return;
    }

    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(self->window, _("Save Changes?"), NULL));
    adw_message_dialog_format_body(dialog, _("“%s” has changes that are not saved."), self->name);
    adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "discard", _("_Discard"),
                                     "save", _("_Save"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "save");
    g_signal_connect(dialog, "response", G_CALLBACK(on_answer),
                     g_memdup2(&(Question){self, next, data}, sizeof(Question)));
    gtk_window_present(GTK_WINDOW(dialog));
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
    g_signal_handlers_disconnect_by_data(self->editor, self);
    dw_autosave_update(self->autosave, NULL, NULL);
    /* Later, since a command or a dialog of this window is still running. */
    gtk_widget_hide(GTK_WIDGET(self->window));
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
    dw_files_note_no_file(self, dw_editor_document(editor), NULL);
    DW_FOLLOW(editor, "edited", follow_edits, self);
    return self;
}
