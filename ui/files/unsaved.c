#include "files/unsaved.h"

#include "files/files_private.h"
#include "widgets/job.h"
#include "widgets/toolkit.h"

typedef struct {
    DwFiles *files;
    DwContinuation next;
    gpointer data;
} Question;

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

    g_autofree char *body = g_strdup_printf(
        dw_files_is_edited(self) ? _("“%s” has changes that are not saved.")
                                 : _("The file “%s” no longer holds what you see here."),
        self->name);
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
    /* When several windows close together, one with no file must not hide the others' files. */
    if (self->path ||
        !gtk_application_get_windows(gtk_window_get_application(self->window))->next) {
        g_settings_set(self->settings, "last-file", "^ay", self->path ? self->path : "");
        g_settings_set_int(self->settings, "last-frame",
                           dw_editor_session(self->editor)->place.frame);
    }
    self->is_closing = true;
    dw_files_leave_document(self);
    dw_editor_abandon_typed(self->editor);
    dw_file_watcher_hold(self->watcher, true);
    dw_files_follow_edits(self);
    /* Later, since a command or a dialog of this window is still running. */
    gtk_widget_set_visible(GTK_WIDGET(self->window), FALSE);
    g_idle_add_full(G_PRIORITY_DEFAULT_IDLE, destroy_window, g_object_ref(self->window),
                    g_object_unref);
}

void dw_files_close(DwFiles *self)
{
    dw_files_ask_about_unsaved(self, close_window, NULL);
}
