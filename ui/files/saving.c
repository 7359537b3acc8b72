/*
 * Saving and exporting. Only a file that holds the whole document counts as a save.
 *
 * A Saving takes its own copy of the document when it is asked for. It may then wait for a name,
 * for the saves before it, for its thread, and for an answer about a file that another program has
 * changed; every way out of those ends in saving_end().
 */
#include "files/saving.h"
#include "base/files.h"
#include "files/files_private.h"
#include "widgets/dialogs.h"
#include "widgets/job.h"

#include <stdlib.h>

typedef enum {
    SAVING_BY_HAND,
    SAVING_TYPED,
    SAVING_EXPORT,
} Purpose;

typedef struct {
    DwFiles *files;
    guint generation;
    Purpose purpose;
    DwDocument *document;
    DwWriteOptions options;
    char *path;
    /* NULL leaves it to the name, as SAVE does. */
    const DwFormat *format;
    /* The user has agreed to replace whatever is there. */
    bool may_overwrite;
    DwContinuation next;
    gpointer data;

    /* What the file should hold before it is written, or NULL; afterwards, what it holds. */
    char *checksum;
    /* Whether the file opens as the very document. */
    bool keeps_all;
    GString *notes;
} Saving;

static Saving *saving_new(DwFiles *self, Purpose purpose)
{
    const DwSession *session = dw_editor_session(self->editor);
    Saving *saving = g_new(Saving, 1);

    *saving = (Saving){
        self,
        self->generation,
        purpose,
        dw_document_copy(session->document),
        {.frame = session->place.frame, .style = session->export_style, .sign = session->sign},
        .notes = g_string_new(NULL)};
    return saving;
}

static void saving_end(Saving *saving, const GError *error)
{
    DwFiles *self = saving->files;

    if (saving->purpose == SAVING_TYPED)
        dw_editor_resume(self->editor, error);
    else if (error && !dw_error_is_cancellation(error))
        dw_show_error(self->window,
                      saving->purpose == SAVING_EXPORT ? _("Cannot Export") : _("Cannot Save"),
                      error->message);
    if (saving->next)
        saving->next(self, !error && saving->keeps_all, saving->data);
    dw_document_free(saving->document);
    dw_moment_clear(&saving->options.moment);
    g_free(saving->path);
    g_free(saving->checksum);
    g_string_free(saving->notes, TRUE);
    g_free(saving);
}

static void saving_cancel(Saving *saving)
{
    g_autoptr(GError) error = g_error_new_literal(G_IO_ERROR, G_IO_ERROR_CANCELLED, "Cancelled");

    saving_end(saving, error);
}

static bool write_file(gpointer data, GCancellable *cancellable, GError **error)
{
    Saving *saving = data;

    if (!saving->format)
        saving->format =
            dw_format_for_save(saving->path, &saving->options.sign, saving->notes, error);
    if (!saving->format)
        return false;
    saving->options.cancellable = cancellable;
    saving->options.notes = saving->notes;
    saving->keeps_all =
        saving->purpose != SAVING_EXPORT && dw_format_keeps(saving->format, saving->document);

    g_autoptr(GBytes) bytes =
        dw_write_bytes(saving->document, saving->path, saving->format, &saving->options, error);
    if (!bytes || g_cancellable_set_error_if_cancelled(cancellable, error))
        return false;
    if (saving->checksum && dw_file_compare(saving->path, saving->checksum) == DW_FILE_CHANGED) {
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG, "The file has changed");
        return false;
    }
    g_free(saving->checksum);
    saving->checksum = dw_checksum_of(bytes);
    return dw_file_write(saving->path, bytes, error);
}

static bool is_own_file(const DwFiles *self, const char *path)
{
    g_autofree char *ours = self->path ? realpath(self->path, NULL) : NULL;
    g_autofree char *theirs = realpath(path, NULL);

    return ours && g_strcmp0(ours, theirs) == 0;
}

static void note_written(const Saving *saving)
{
    DwFiles *self = saving->files;
    g_autofree char *name = g_filename_display_basename(saving->path);
    bool is_current = saving->generation == self->generation;

    self->saves++;
    dw_editor_print(self->editor, saving->notes->str);
    if (saving->keeps_all && is_current) {
        dw_files_note_file(self, saving->document, saving->path, saving->format, saving->checksum);
        return;
    }
    /* The file no longer holds the document, but no other program is to blame. */
    if (is_current && is_own_file(self, saving->path))
        dw_files_note_file(self, NULL, saving->path, saving->format, saving->checksum);

    if (saving->keeps_all)
        dw_show_toast(self->window, _("Saved %s"), name);
    else if (saving->purpose == SAVING_EXPORT)
        dw_show_toast(self->window, _("Exported %s"), name);
    else
        dw_show_toast(self->window, _("Wrote %s. Only a .dotw file keeps the whole document."),
                      name);
}

static void enqueue(Saving *saving);
static void choose_name(Saving *saving);

static void on_conflict_answered(GObject *dialog, const char *answer, Saving *saving)
{
    g_signal_handlers_disconnect_by_data(dialog, saving);
    saving->may_overwrite = g_str_equal(answer, "overwrite");
    if (saving->may_overwrite)
        enqueue(saving);
    else if (g_str_equal(answer, "save-as"))
        choose_name(saving);
    else
        saving_cancel(saving);
}

static void ask_about_conflict(Saving *saving)
{
    g_autofree char *name = g_filename_display_basename(saving->path);
    g_autofree char *body = g_strdup_printf(_("Another program has changed “%s” since you opened "
                                              "or saved it. Overwriting it loses those changes."),
                                            name);
    GObject *dialog = dw_alert_new(_("Overwrite the Changed File?"), body);

    dw_alert_add_response(dialog, "close", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    dw_alert_add_response(dialog, "overwrite", _("_Overwrite"), ADW_RESPONSE_DESTRUCTIVE);
    dw_alert_add_response(dialog, "save-as", _("Save _As…"), ADW_RESPONSE_SUGGESTED);
    g_object_set(dialog, "default-response", "save-as", NULL);
    g_signal_connect(dialog, "response", G_CALLBACK(on_conflict_answered), saving);
    dw_alert_present(dialog, saving->files->window);
}

static void start_next(DwFiles *self);

static void on_written(gpointer data, const GError *error)
{
    Saving *saving = data;
    DwFiles *self = saving->files;

    if (!error)
        note_written(saving);
    g_queue_pop_head(&self->savings);
    start_next(self);
    if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG))
        saving_end(saving, error);
    else if (self->is_closing)
        saving_cancel(saving);
    else
        ask_about_conflict(saving);
}

static void start_next(DwFiles *self)
{
    Saving *saving = g_queue_peek_head(&self->savings);

    dw_file_watcher_hold(self->watcher, saving || self->is_closing);
    if (!saving)
        return;
    dw_set_text(&saving->checksum, !saving->may_overwrite && is_own_file(self, saving->path)
                                       ? dw_file_watcher_checksum(self->watcher)
                                       : NULL);
    dw_job_start((DwJob){write_file, on_written, saving}, self->window,
                 saving->purpose == SAVING_EXPORT ? _("Exporting…") : _("Saving…"), NULL);
}

/* One at a time, or an older version could be the last to reach the disk. */
static void enqueue(Saving *saving)
{
    g_queue_push_tail(&saving->files->savings, saving);
    if (saving->files->savings.length == 1)
        start_next(saving->files);
}

static void start(Saving *saving, const char *path, const DwFormat *format)
{
    dw_set_text(&saving->path, path);
    saving->format = format;
    enqueue(saving);
}

static void on_chosen(const char *path, gpointer data)
{
    Saving *saving = data;
    g_autoptr(GError) error = NULL;
    const DwFormat *format = path ? dw_format_for_output(path, &error) : NULL;

    /* The chooser has asked. */
    saving->may_overwrite = true;
    if (format)
        start(saving, path, format);
    else if (error)
        saving_end(saving, error);
    else
        saving_cancel(saving);
}

static void choose_name(Saving *saving)
{
    g_autofree char *suggestion = dw_files_suggest(saving->files, &dw_format_dotw);

    dw_choose_file_to_write(saving->files->window, _("Save As"), suggestion, &dw_format_dotw,
                            on_chosen, saving);
}

void dw_files_save_then(DwFiles *self, DwContinuation next, gpointer data)
{
    Saving *saving = saving_new(self, SAVING_BY_HAND);

    saving->next = next;
    saving->data = data;
    if (self->path && dw_format_keeps(self->format, saving->document))
        start(saving, self->path, self->format);
    else
        choose_name(saving);
}

void dw_files_save(DwFiles *self)
{
    dw_files_save_then(self, NULL, NULL);
}

void dw_files_save_as(DwFiles *self)
{
    choose_name(saving_new(self, SAVING_BY_HAND));
}

void dw_files_export(DwFiles *self, const DwDocument *document, const char *path,
                     const DwFormat *format, const DwWriteOptions *options)
{
    Saving *saving = saving_new(self, SAVING_EXPORT);

    saving->may_overwrite = true;
    saving->options = *options;
    saving->options.moment = (DwMoment){0};
    dw_moment_set(&saving->options.moment, options->moment.now, options->moment.values);
    dw_document_free(saving->document);
    saving->document = dw_document_copy(document);
    start(saving, path, format);
}

void dw_files_save_command(DwFiles *self, const char *path)
{
    Saving *saving = saving_new(self, SAVING_TYPED);

    if (path && *path)
        start(saving, path, NULL);
    else
        choose_name(saving);
}
