#include "files/files_private.h"
#include "files/recent.h"

G_DEFINE_FINAL_TYPE(DwFiles, dw_files, G_TYPE_OBJECT)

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

bool dw_files_is_edited(DwFiles *self)
{
    return !self->saved || !dw_document_equal(self->saved, dw_editor_document(self->editor));
}

bool dw_files_is_modified(DwFiles *self)
{
    return dw_files_outside_state(self) != DW_FILE_SAME || dw_files_is_edited(self);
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

void dw_files_follow_edits(DwFiles *self)
{
    bool is_unsaved = !self->is_closing && dw_files_is_modified(self);

    dw_autosave_update(self->autosave, is_unsaved ? dw_editor_document(self->editor) : NULL,
                       self->path, dw_file_watcher_checksum(self->watcher));
    hold_up_logout(self, is_unsaved);
    g_signal_emit(self, changed_signal, 0);
}

static void follow_outside(DwFiles *self)
{
    dw_files_follow_edits(self);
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
    dw_files_follow_edits(self);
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
    DW_FOLLOW(editor, "edited", dw_files_follow_edits, self);
    return self;
}
