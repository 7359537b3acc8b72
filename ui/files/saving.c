/* Saving and exporting. Only a file that holds the whole document counts as a save. */
#include "base/files.h"
#include "files/files_private.h"
#include "widgets/dialogs.h"
#include "widgets/job.h"

typedef struct {
    DwFiles *files;
    DwDocument *document;
    DwWriteOptions options;
    char *path;
    const DwFormat *format;
    bool is_export;
    /* Whether the file opens as the very document. */
    bool keeps_all;
    DwContinuation next;
    gpointer data;
} Saving;

static Saving *saving_new(DwFiles *self, DwContinuation next, gpointer data)
{
    const DwSession *session = dw_editor_session(self->editor);
    Saving *saving = g_new(Saving, 1);

    *saving = (Saving){self,
                       dw_document_copy(session->document),
                       {.frame = session->place.frame, .style = session->export_style},
                       .next = next,
                       .data = data};
    return saving;
}

static void saving_end(Saving *saving, bool is_saved)
{
    if (saving->next)
        saving->next(saving->files, is_saved, saving->data);
    dw_document_free(saving->document);
    g_free(saving->path);
    g_free(saving);
}

static bool write_file(gpointer data, GCancellable *cancellable, GError **error)
{
    Saving *saving = data;

    saving->options.cancellable = cancellable;
    saving->keeps_all = !saving->is_export && dw_format_keeps(saving->format, saving->document);

    g_autoptr(GBytes) bytes =
        dw_write_bytes(saving->document, saving->path, saving->format, &saving->options, error);
    return bytes && !g_cancellable_set_error_if_cancelled(cancellable, error) &&
           dw_file_write(saving->path, bytes, error);
}

static void note_written(const Saving *saving)
{
    DwFiles *self = saving->files;
    g_autofree char *name = g_filename_display_basename(saving->path);

    if (saving->keeps_all)
        dw_files_note_file(self, saving->document, saving->path, saving->format);
    else if (saving->is_export)
        dw_show_toast(self->window, _("Exported %s"), name);
    else
        dw_show_toast(self->window, _("Wrote %s. Only a .dotw file keeps the whole document."),
                      name);
}

static void on_written(gpointer data, const GError *error)
{
    Saving *saving = data;

    if (!error)
        note_written(saving);
    else if (!dw_error_is_cancellation(error))
        dw_show_error(saving->files->window,
                      saving->is_export ? _("Cannot Export") : _("Cannot Save"), error->message);
    saving_end(saving, !error && saving->keeps_all);
}

static void start(Saving *saving, const char *path, const DwFormat *format)
{
    saving->path = g_strdup(path);
    saving->format = format;
    dw_job_start((DwJob){write_file, on_written, saving}, saving->files->window,
                 saving->is_export ? _("Exporting…") : _("Saving…"), NULL);
}

static void on_chosen(const char *path, gpointer saving)
{
    g_autoptr(GError) error = NULL;
    const DwFormat *format = path ? dw_format_for_output(path, &error) : NULL;

    if (format)
        start(saving, path, format);
    else if (error)
        on_written(saving, error);
    else
        saving_end(saving, false);
}

static void choose_name(Saving *saving)
{
    g_autofree char *suggestion = dw_files_suggest(saving->files, &dw_format_dotw);

    dw_choose_file_to_write(saving->files->window, _("Save As"), suggestion, &dw_format_dotw,
                            on_chosen, saving);
}

void dw_files_save_then(DwFiles *self, DwContinuation next, gpointer data)
{
    Saving *saving = saving_new(self, next, data);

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
    choose_name(saving_new(self, NULL, NULL));
}

void dw_files_export(DwFiles *self, const DwDocument *document, const char *path,
                     const DwFormat *format, const DwWriteOptions *options)
{
    Saving *saving = saving_new(self, NULL, NULL);

    saving->is_export = true;
    saving->options = *options;
    dw_document_free(saving->document);
    saving->document = dw_document_copy(document);
    start(saving, path, format);
}

bool dw_files_save_command(DwFiles *self, const char *path, GError **error)
{
    if (!path || !*path) {
        dw_files_save_as(self);
        return true;
    }

    Saving *saving = saving_new(self, NULL, NULL);
    saving->path = g_strdup(path);
    saving->format = dw_format_for_save(path, error);

    bool done = saving->format && write_file(saving, NULL, error);
    if (done)
        note_written(saving);
    saving_end(saving, done);
    return done;
}
